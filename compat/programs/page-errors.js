// Logs an error of each kind in a page, and lets it go uncaught.

import { io, os } from "errorf";
import { makeEach } from "./kinds.js";

export const each = { ...makeEach(), path: new os.PathError("open", "a", io.EOF) };

/** Returns the text that `window.onerror` gets for each. */
export async function throwEach() {
  const said = {};
  for (const [kind, err] of Object.entries(each)) {
    console.error(err);
    said[kind] = await new Promise((resolve) => {
      globalThis.onerror = (text) => resolve(text);
      setTimeout(() => {
        throw err;
      });
    });
  }
  return said;
}
