// The last release's examples, and the programs in its docs, keep working with the current package.

import { execFile } from "node:child_process";
import { copyFileSync, cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, inject, test } from "vitest";
import { run } from "../../test/support/consumer.ts";
import { docExamplesIn, filesIn } from "../../test/support/doc-examples.ts";
import { asInDocs } from "../../test/support/markdown.ts";
import { complaints } from "../compile.js";
import { installLastRelease } from "./build.js";
import { outputChanges } from "./differences.js";

const app = inject("app");
const release = await installLastRelease(inject("scratch"));

/** The code of each program, by file name. */
const programs = Object.fromEntries([
  ...filesIn(release.source, "examples", "/main.ts").map((path) => [
    `${path.replace(/\W+/g, "-")}.mts`,
    readFileSync(join(release.source, path), "utf8"),
  ]),
  ...docExamplesIn(release.source).map(({ fileName, code }) => [fileName, code]),
]);

/** Shortens the program's own stack frames, and removes those of the package and of Node. */
function normalizeOutput(output) {
  return asInDocs(output, "main.mts").replace(/^ +at .*(node_modules\/errorf\/|node:).*\n/gm, "");
}

/** Runs `code` in `project`, and returns its output. Rejects if its exit code is not 0. */
async function runProgram(project, code) {
  const cwd = mkdtempSync(join(project, "run-"));
  writeFileSync(join(cwd, "main.mts"), code);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ["main.mts"], { cwd });
  return { stdout: normalizeOutput(stdout), stderr: normalizeOutput(stderr) };
}

test("the last release and the current package have different versions", () => {
  const readVersion = (project) =>
    JSON.parse(readFileSync(join(project, "node_modules/errorf/package.json"), "utf8")).version;
  expect(readVersion(release.app)).toBe(release.version);
  expect(readVersion(app)).not.toBe(release.version);
});

test("a shallow clone is told how to get the history", async () => {
  const clone = join(inject("scratch"), "shallow");
  run(".", "git", "clone", "--depth=1", "--no-checkout", pathToFileURL(".").href, clone);
  await expect(installLastRelease(clone, clone)).rejects.toThrow("git fetch --unshallow");
});

test("the programs compile as they did", async () => {
  const options = { types: ["node"], typeRoots: [resolve("node_modules/@types")] };
  const findErrorLines = async (project) =>
    (await complaints(project, 7, programs, options)).map((it) => `${it.file}:${it.line + 1}`);
  // The docs have a few lines that are meant to be compile errors.
  expect(await findErrorLines(app)).toEqual(await findErrorLines(release.app));
});

test("the programs print the same, unless they are listed with a reason", async () => {
  const listed = outputChanges.map(({ program }) => program);
  expect(Object.keys(programs).length).toBeGreaterThan(10);
  expect(Object.keys(programs)).toEqual(expect.arrayContaining(listed));
  for (const [name, code] of Object.entries(programs)) {
    const [before, after] = await Promise.all([
      runProgram(release.app, code),
      runProgram(app, code).catch((failure) => failure.stderr),
    ]);
    if (listed.includes(name)) expect.soft(after, name).not.toEqual(before);
    else expect.soft(after, name).toEqual(before);
  }
});

test("the last release and the current package recognise each other's errors", () => {
  const directory = mkdtempSync(join(app, "two-copies-"));
  cpSync(release.installed, join(directory, "second/node_modules/errorf"), { recursive: true });
  writeFileSync(join(directory, "second/index.js"), 'export * from "errorf";');
  copyFileSync("test/support/two-copies.js", join(directory, "two-copies.js"));
  expect(run(directory, process.execPath, "two-copies.js", release.version)).toBe("agreed\n");
});
