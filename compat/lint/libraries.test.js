// The plugin on the real types of libraries, most of which the plugin has never heard of.

import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as Boom from "@hapi/boom";
import axios from "axios";
import { ESLint } from "eslint";
import createError from "http-errors";
import tseslint from "typescript-eslint";
import { beforeAll, expect, inject, test } from "vitest";
import errorf from "../../src/eslint/index.ts";
import { errors, fmt } from "../../src/index.ts";
import {
  droppedLists,
  guards,
  keptLists,
  prelude,
  refused,
  returning,
  safe,
  statements,
  throwing,
  unasking,
} from "./samples/libraries.js";

const given = (call, callback) => `return ${call.replaceAll("FN", callback)};`;
const mistakes = unasking.flatMap(([call, entry]) =>
  returning.map((callback) => ({ code: given(call, callback), entry })),
);
const catching = (test) => `try { JSON.parse(""); } catch (e) { return ${test}; }`;
const correct = [
  ...guards.map(([, rewrite]) => catching(rewrite)),
  ...keptLists,
  ...unasking.map(([call]) => given(call, throwing)),
  ...safe.flatMap((call) => returning.map((callback) => given(call, callback))),
];
const illTyped = refused.flatMap((call) => returning.map((callback) => given(call, callback)));
const samples = [
  ...mistakes.map(({ code }) => code),
  ...correct,
  ...droppedLists,
  ...guards.map(([call]) => catching(call)),
  ...statements.map(([code]) => code),
  ...illTyped,
];

const cwd = join(inject("app"), "strict");
const file = join(cwd, "samples.ts");
const firstLine = prelude.split("\n").length;

/** Lints the samples, and returns a function that gives the messages on one of them. */
async function lintWith(...configs) {
  const parserOptions = {
    project: true,
    tsconfigRootDir: cwd,
    // Under CI=true, the parser otherwise resolves no imports in a file that is linted twice.
    disallowAutomaticSingleRunInference: true,
  };
  const typed = { files: ["*.ts"], languageOptions: { parser: tseslint.parser, parserOptions } };
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [typed, ...configs] });
  const [{ messages }] = await eslint.lintFiles([file]);
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return (code) => messages.filter(({ line }) => line === firstLine + samples.indexOf(code));
}

const allowing = (allow) => ({ rules: { "errorf/no-dropped-error": ["error", { allow }] } });
const ids = (messages) => messages.map(({ messageId }) => messageId);
let recommended, strict, allowed, otherAllowed;

beforeAll(async () => {
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  symlinkSync(resolve("node_modules/vitest"), join(cwd, "node_modules/vitest"), "junction");
  const lines = samples.map((code, i) => `export async function sample${i}() { ${code} }`);
  writeFileSync(file, prelude + lines.join("\n"));
  const types = ["node", "mocha"];
  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [file] }));

  recommended = await lintWith(errorf.configs.recommended);
  strict = await lintWith(errorf.configs.strict);
  allowed = await lintWith(errorf.configs.strict, allowing(unasking.map(([, entry]) => entry)));
  otherAllowed = await lintWith(errorf.configs.strict, allowing(["db.close"]));
});

test("the compiler refuses only the samples that it should", () => {
  const { stdout } = spawnSync("npx", ["tsc", "-p", cwd, "--noEmit"], { encoding: "utf8" });
  const complaints = stdout.split("\n").filter((line) => line.includes("error TS"));
  const sampleOf = (line) => samples[/samples\.ts\((\d+),/.exec(line)?.[1] - firstLine] ?? line;
  expect(complaints.map(sampleOf), stdout).toEqual(illTyped);
});

for (const code of illTyped)
  test(`also reports: ${code}`, () =>
    expect(ids(recommended(code))).toEqual(["unexpectedCallbackError"]));

for (const { code, entry } of mistakes) {
  test(`reports, until ${entry} is allowed: ${code}`, () => {
    expect(ids(strict(code))).toEqual(["unexpectedCallbackError"]);
    expect(strict(code)[0].message).toContain(`add "${entry}" to`);
    expect(ids(otherAllowed(code))).toEqual(["unexpectedCallbackError"]);
    expect(ids(recommended(code))).toEqual(["unexpectedCallbackError"]);
    expect(allowed(code)).toEqual([]);
  });
}

for (const code of correct) test(`accepts: ${code}`, () => expect(strict(code)).toEqual([]));

for (const code of droppedLists) {
  test(`reports: ${code}`, () => expect(ids(recommended(code))).toEqual(["droppedError"]));
}

for (const [code, expected] of statements) {
  test(`${expected.length > 0 ? "reports" : "accepts"}: ${code}`, () =>
    expect(ids(strict(code))).toEqual(expected));
}

const libraryErrors = [new axios.CanceledError(), createError(404), Boom.notFound()];

for (const [call, rewrite] of guards) {
  test(`only strict reports ${call}, and its rewrite looks through a wrap`, () => {
    expect([ids(recommended(catching(call))), ids(strict(catching(call)))]).toEqual([
      [],
      ["typeGuardOnCaught"],
    ]);
    expect(strict(catching(call))[0].message).toContain(`Use \`${rewrite}\``);
    const scope = { axios, Boom, createError, errors };
    const run = (code, e) =>
      new Function("e", ...Object.keys(scope), `return ${code.replace(/<.*>/, "")}`)(
        e,
        ...Object.values(scope),
      );
    const inner = libraryErrors.find((it) => run(call, it));
    const wrapped = fmt.Errorf("asking: %w", inner);
    expect([run(call, wrapped), run(rewrite, wrapped)]).toEqual([false, inner]);
  });
}
