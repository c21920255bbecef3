import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Runs a TypeScript file of the test project with Node, and returns its output. */
export function runProgram(file) {
  const env = { ...process.env, FORCE_COLOR: "0" };
  return promisify(execFile)(process.execPath, [file], { env });
}
