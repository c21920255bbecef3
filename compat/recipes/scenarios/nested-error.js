// An error that most tools cut short, and a check that a text has all of it.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { os } from "errorf";

/** Eight ported errors that each hold the next in a field, around one of the runtime's. */
export function createNestedError(depth = 8) {
  try {
    return depth
      ? new os.PathError("layer", depth, createNestedError(depth - 1))
      : statSync("missing");
  } catch (root) {
    return root;
  }
}

export function assertFullReport(text) {
  assert.match(
    text,
    /PathError: layer 8\n[^]*PathError: layer 1\n +at createNestedError .*\nENOENT: .*\n +at createNestedError /,
  );
  assert.ok(text.length < 4000, text);
}
