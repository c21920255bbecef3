// Installs the package with the README's commands, and runs the README's example.

import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { project, run, scratchFolder } from "../../test/support/consumer.ts";
import { codeBlocks, outputOf } from "../../test/support/markdown.ts";

const readme = readFileSync("README.md", "utf8");
const [example] = codeBlocks(readme, "ts");

function createTemporaryDirectory() {
  const directory = scratchFolder();
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return directory;
}

/** Copies the working tree to a new repository, so that uncommitted changes are tested too. */
function createRepository() {
  const repository = createTemporaryDirectory();
  const files = run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\n").filter(existsSync)) cpSync(file, join(repository, file));
  const git = (...args) =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  git("init");
  git("add", ".");
  git("commit", "--message", "All");
  return repository;
}

test.each([
  ["a git URL", /npm install [^`\n]*git\+file:[^\s`]+/, createRepository],
  ["a tarball", /npm install [^`\n]*\.tgz/, () => dirname(inject("tarball"))],
])("the README's example runs after its install from %s", (_, pattern, getSourceDirectory) => {
  const command = pattern.exec(readme)[0].replace("/path/to/errorf", getSourceDirectory());
  const app = project(createTemporaryDirectory());
  run(app, ...command.split(/ +/));
  writeFileSync(join(app, "main.ts"), example);
  expect(outputOf(example)).toContain("not found");
  expect(run(app, process.execPath, "main.ts")).toBe(outputOf(example));
});
