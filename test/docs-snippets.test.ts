// Runs, as they are typed, the forms that the docs give for keeping a failure from being lost.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, inject, test } from "vitest";
import { spanWith } from "./support/markdown.ts";

const read = (page) => readFileSync(`docs/${page}.md`, "utf8");

// On Windows a write to a full pipe blocks, so nothing is queued.
describe.skipIf(process.platform === "win32")("behind a full pipe", () => {
  let programs = 0;

  /** Fills stderr and runs `code`. Nothing reads stderr until that code waits, or the program ends. */
  async function endOf(code) {
    const file = join(inject("project"), `full-pipe-${programs++}.mjs`);
    writeFileSync(
      file,
      `import { fmt, os } from "errorf";
      const err = new Error("last words");
      fmt.Fprintln(os.Stderr, "x".repeat(4_000_000));
      setImmediate(() => console.log("waiting"));
      ${code}`,
    );
    const child = spawn(process.execPath, [file]);
    // A listener keeps Node from discarding the unread output when the child exits.
    child.stderr.on("readable", () => undefined);
    const exited = once(child, "exit");
    await Promise.race([exited, once(child.stdout, "data")]);
    child.stderr.removeAllListeners("readable");
    const [stderr, [status]] = await Promise.all([text(child.stderr), exited]);
    return { status, arrived: stderr.includes("last words") };
  }

  const keepAlive = "setInterval(() => {}, 60_000);";
  const uncaughtRecipe = `import "./uncaught.ts";`;
  cpSync("examples/recipes/uncaught.ts", join(inject("project"), "uncaught.ts"));

  test("process.exit drops a message that was reported as written", async () => {
    const code = "const [, failed] = fmt.Fprintln(os.Stderr, err); process.exit(failed ? 2 : 1);";
    expect(await endOf(code)).toEqual({ status: 1, arrived: false });
  });

  test.each([
    ["process.exitCode", "fmt.Fprintln(os.Stderr, err); process.exitCode = 1;"],
    ["the port of log.Fatal", keepAlive + spanWith(read("porting"), "process.exit(1)")],
    ["the recipe for an uncaught error", `${keepAlive} ${uncaughtRecipe} throw err;`],
  ])("the message arrives with %s", async (_, code) => {
    expect(await endOf(code)).toEqual({ status: 1, arrived: true });
  });
});
