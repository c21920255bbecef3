import { resolve } from "node:path";

const installed = (path) => resolve("compat/node_modules", path);

/** The command that runs a file in each runtime. */
export const engines = {
  Node: [process.execPath],
  Bun: [installed(".bin/bun"), "--no-install"],
  Deno: [installed(".bin/deno"), "run", "--allow-all"],
};

Object.assign(process.env, { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" });
