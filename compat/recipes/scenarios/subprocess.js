// Runs programs beside the recipes, for the scenarios that are about a whole process.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";

/** Writes `code` to a new file in the directory `cwd`, and returns its path. */
export function writeProgram(code, cwd = ".") {
  const file = resolve(join(cwd, `program-${randomUUID()}.js`));
  writeFileSync(file, code);
  return file;
}

/** Starts `file`. `engine` is the command that runs it. The timeout only stops a hang. */
export function startFile(file, { engine = [process.execPath], args = [], env, ...more } = {}) {
  const [command, ...flags] = engine;
  const options = { env: { PATH: process.env.PATH, ...env }, timeout: 120_000, ...more };
  return spawn(command, [...flags, file, ...args], options);
}

/** Returns the exit status of `child`, and all that it prints. */
export async function waitForExit(child, exited = once(child, "exit")) {
  const read = (stream) => (stream.destroyed ? "" : text(stream));
  const [stdout, stderr, [status]] = await Promise.all([
    read(child.stdout),
    read(child.stderr),
    exited,
  ]);
  return { status, stdout, stderr };
}

export const runFile = (file, options) => waitForExit(startFile(file, options));

export const runCode = (code, options) => runFile(writeProgram(code, options?.cwd), options);

/** Fills the stream `full` and runs `code`. Nothing reads until that code waits, or the program ends. */
export async function runBehindFullPipe(full, code, options) {
  const file = writeProgram(
    `import { writeSync } from "node:fs";
    process.${full}.write("x".repeat(4_000_000));
    setImmediate(() => writeSync(3, "waiting"));
    ${code}`,
    options?.cwd,
  );
  const child = startFile(file, { ...options, stdio: ["ignore", "pipe", "pipe", "pipe"] });
  const streams = [child.stdout, child.stderr];
  // A listener keeps Node from discarding the unread output when the child exits.
  for (const stream of streams) stream.on("readable", () => undefined);
  const exited = once(child, "exit");
  await Promise.race([exited, once(child.stdio[3], "data")]);
  for (const stream of streams) stream.removeAllListeners("readable");
  return waitForExit(child, exited);
}
