// The recipes pass TypeScript 7 and the project's ESLint config, which includes errorf's `strict`.
// So do the calls in usage.ts. These checks are in compat because they need the libraries' types.

import { cpSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ESLint } from "eslint";
import { beforeAll, expect, inject, test } from "vitest";
import projectConfig from "../../eslint.config.js";
import { run } from "../../test/support/consumer.ts";
import { compilers } from "../compile.js";
import { installRecipes } from "./run.js";
import { runFile } from "./scenarios/subprocess.js";

const fileNames = readdirSync("examples/recipes");

const compilerOptions = {
  module: "nodenext",
  target: "esnext",
  types: ["node"],
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  exactOptionalPropertyTypes: true,
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  skipLibCheck: true,
  noEmit: true,
};

const droppedErrors = `import type { error } from "errorf";
import { processor } from "./bullmq-results.ts";
import { inTransaction } from "./in-transaction.ts";
import { answerParent } from "./threads.ts";
import { pool } from "./transfer.ts";
declare function save(): Promise<error>;
export const calls = [inTransaction(pool, save), processor(save), answerParent(save)];`;

const root = mkdtempSync(join(inject("app"), "recipes-static-"));
let messagesByFile;

beforeAll(async () => {
  // The config ignores examples/recipes, and has its strictest rules for the rest of examples.
  const directory = join(root, "examples");
  cpSync("examples/recipes", directory, { recursive: true });
  cpSync("compat/recipes/usage.ts", join(directory, "usage.ts"));
  writeFileSync(join(directory, "dropped-errors.ts"), droppedErrors);
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    baseConfig: projectConfig,
    overrideConfig: { languageOptions: { parserOptions: { tsconfigRootDir: root } } },
  });
  const results = await eslint.lintFiles("examples");
  messagesByFile = new Map(results.map(({ filePath, messages }) => [basename(filePath), messages]));
});

test("the recipes and their usage compile", () => {
  expect(run(root, process.execPath, compilers[7])).toBe("");
});

test.each(fileNames)("%s passes ESLint", (fileName) => {
  const messages = messagesByFile.get(fileName);
  expect(messages.map(({ line, ruleId, message }) => `${line}: ${ruleId}: ${message}`)).toEqual([]);
});

test("a callback that returns an error is reported where a recipe expects one that throws", () => {
  const ruleIds = messagesByFile.get("dropped-errors.ts").map(({ ruleId }) => ruleId);
  expect(ruleIds).toEqual(Array(3).fill("errorf/no-dropped-error"));
});

/** Programs that need arguments or a server, or that print. The tests of their pages run them. */
const programs = /^get-url|^child-deadline|-example\.ts$/;

test.concurrent.each(fileNames.filter((fileName) => !programs.test(fileName)))(
  "node runs %s",
  async (fileName) => {
    const { status, stderr } = await runFile(fileName, { cwd: installRecipes() });
    expect(status, stderr).toBe(0);
  },
);
