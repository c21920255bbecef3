// Runs the files in examples/recipes against the packed package. The files in scenarios/ are tests for
// node:test. They are copied beside the recipes, so Node itself loads both, as it does for a user.

import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { describe, expect, inject, test } from "vitest";
import { outputOf } from "../../test/support/markdown.ts";
import { runFile } from "./scenarios/subprocess.js";

export const readRecipe = (fileName) => readFileSync(join("examples/recipes", fileName), "utf8");

/**
 * Returns a new directory that has the recipes and the scenarios. `overrides` maps a recipe's file
 * name to code that replaces it.
 */
export function installRecipes(overrides = {}) {
  const directory = mkdtempSync(join(inject("app"), "recipes-"));
  for (const source of ["examples/recipes", "compat/recipes/scenarios"]) {
    cpSync(source, directory, { recursive: true });
  }
  for (const [fileName, code] of Object.entries(overrides)) {
    writeFileSync(join(directory, fileName), code);
  }
  return directory;
}

/**
 * Runs the scenarios in `file`, or only those whose names match `namePattern`. Returns the `name` of
 * each, and its `failure` if it has one.
 */
export async function runScenarios(file, { env, overrides, namePattern } = {}) {
  const cwd = installRecipes(overrides);
  const resultsPath = join(cwd, "results.jsonl");
  const reporter = resolve("compat/recipes/reporter.js");
  const flags = [`--test-reporter=${reporter}`, `--test-reporter-destination=${resultsPath}`];
  if (namePattern) flags.push(`--test-name-pattern=${namePattern}`);
  // With no other environment variables, no client finds a proxy or a credential.
  const options = { cwd, env: { PATH: process.env.PATH, ...env }, timeout: 300_000 };
  const run = promisify(execFile)(process.execPath, ["--expose-gc", ...flags, file], options);
  const crash = await run.then(
    () => undefined,
    (failure) => failure,
  );
  const lines = readFileSync(resultsPath, "utf8").split("\n").filter(Boolean);
  const results = lines.map((line) => JSON.parse(line));
  // A killed run has skipped scenarios, even if it has failures to show.
  if (crash && (crash.killed || crash.signal || !results.some(({ failure }) => failure)))
    throw crash;
  if (results.length === 0) throw new Error(`${file} has no scenarios`);
  return results;
}

/** Runs the scenarios in `file`, and declares a test for each result. */
export async function testScenarios(file, options) {
  const results = await runScenarios(file, options);
  describe(file, () => {
    for (const { name, failure } of results) test(name, () => expect(failure).toBeUndefined());
  });
}

/** Declares a test that each of `fileNames` prints what its `// Output:` comment says. */
export function testOutputs(fileNames, env) {
  test.each(fileNames)("%s prints its expected output", async (fileName) => {
    const { status, stdout, stderr } = await runFile(fileName, { cwd: installRecipes(), env });
    const expected = { status: 0, stdout: outputOf(readRecipe(fileName)) };
    expect({ status, stdout }, stderr).toEqual(expected);
  });
}
