// Follows the setup in docs/lint.md, in a project that compiles with TypeScript 7.

import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import errorf from "../../src/eslint/index.ts";
import { correct, declared, mistakes, moduleOf } from "./samples/setup.js";
import { project, run, scratchFolder } from "../../test/support/consumer.ts";
import { codeBlocks } from "../../test/support/markdown.ts";

const page = readFileSync("docs/lint.md", "utf8");
const examples = Object.keys(errorf.configs.recommended.rules)
  .map((id) => id.replace("errorf/", ""))
  .map((rule) => [rule, codeBlocks(page.split(`\n### ${rule}\n`)[1], "ts")[0]]);
const wrong = Object.entries(mistakes).flatMap(([rule, all]) => all.map((code) => [code, rule]));
const extensions = ["ts", "tsx", "mts", "cts"];
const ports = readdirSync("compat/lint/ports").map((name) => `ports/${name}`);
const programs = readdirSync("examples", { recursive: true })
  .filter((name) => name.endsWith(".ts") && !name.startsWith("recipes"))
  .map((name) => `examples/${name}`);

const installCommand = codeBlocks(page, "sh")[0].trim();
const loadModule = (folder, path) => run(folder, process.execPath, "-e", `import("${path}")`);

test.each([
  ["eslint@9", "typescript@6", "ESLint 9."],
  ["eslint@10", "typescript@5", "TypeScript 5."],
  ["eslint@10", "typescript@7", "TypeScript 7."],
])("beside %s and %s, the plugin's error gives a command that repairs it", (a, b, found) => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  project(folder, "--save-dev", a, b, inject("tarball"));
  expect(loadModule(folder, "errorf")).toBe("");
  expect(() => loadModule(folder, "errorf/eslint")).toThrow(
    new RegExp(`needs ESLint 10 .*, but found .*${found}.*: ${RegExp.escape(installCommand)}\n`),
  );
  run(folder, ...installCommand.split(" "));
  expect(loadModule(folder, "errorf/eslint")).toBe("");
});

/** Creates a TypeScript 7 project in the empty `folder`, and then follows the page. */
function setUp(folder) {
  project(folder, "--save-dev", "typescript@7", inject("tarball"));
  run(folder, ...installCommand.split(" "));
  const tsconfig = { ...JSON.parse(codeBlocks(page, "json")[0]), exclude: ["vitest.config.mts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(tsconfig));
  const [alone, added] = codeBlocks(page, "js");
  writeFileSync(join(folder, "eslint.config.mjs"), alone);
  writeFileSync(join(folder, "added.config.mjs"), added);
}

function addSources(folder) {
  function write(name, code) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  for (const name of ["@types/express", "@types/node", "fastify", "pino"]) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("compat/node_modules", name), link, "junction");
  }
  write("declared.ts", declared);
  for (const [i, [code]] of wrong.entries()) write(`wrong/${i}.ts`, moduleOf(code));
  for (const [i, code] of correct.entries()) write(`correct/${i}.ts`, moduleOf(code));
  for (const [rule, code] of examples) write(`docs/${rule}.ts`, code);
  for (const it of extensions)
    write(`${it}/main.${it}`, 'import { Errorf as failf } from "errorf/fmt";\nfailf(String(1));');
  write("vitest.config.mts", "export default { test: {} as object };");
  const caught = "try { BigInt(''); } catch (e) { console.log(e instanceof RangeError); }";
  for (const name of ["src/main.ts", "src/main.test.ts", "scripts/release.ts"]) write(name, caught);
  cpSync("compat/lint/ports", join(folder, "ports"), { recursive: true });
  for (const path of programs) cpSync(path, join(folder, path));
}

describe("the setup in docs/lint.md", () => {
  let folder, status, reports;
  function lint(...args) {
    const options = { cwd: folder, encoding: "utf8" };
    const { stdout, stderr, status } = spawnSync("npx", ["eslint", "-f", "json", ...args], options);
    expect(stdout, stderr).not.toBe("");
    const files = JSON.parse(stdout).map((it) => [relative(folder, it.filePath), it.messages]);
    return { status, reports: new Map(files) };
  }
  beforeAll(() => {
    folder = scratchFolder();
    setUp(folder);
    addSources(folder);
    ({ status, reports } = lint());
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  const rulesIn = (file) => reports.get(file).map(({ ruleId, message }) => ruleId ?? message);

  test("keeps tsc at version 7", () => {
    expect(run(folder, "npx", "tsc", "--version")).toMatch(/^Version 7\./);
  });

  test.each(extensions)("fails on mistakes in a .%s file", (it) => {
    const found = reports.get(`${it}/main.${it}`);
    expect(found.map(({ line, column, ruleId }) => `${line}:${column} ${ruleId}`)).toEqual([
      "2:1 errorf/no-dropped-error",
      "2:7 errorf/no-dynamic-format",
    ]);
    expect(status).toBe(1);
  });

  test("leaves out a tool's config that no tsconfig includes", () => {
    expect(reports.has("vitest.config.mts")).toBe(false);
  });

  test("can be added to a config, and spare its tests and the files outside src", () => {
    const { reports } = lint("-c", "added.config.mjs", "src", "scripts", "vitest.config.mts");
    const found = [...reports].map(([file, messages]) => [file, messages.map((it) => it.ruleId)]);
    expect(Object.fromEntries(found)).toEqual({
      "scripts/release.ts": [],
      "src/main.test.ts": [],
      "src/main.ts": ["errorf/prefer-as"],
      "vitest.config.mts": [],
    });
  });

  test.each(examples)("reports the page's example of %s", (rule) => {
    expect(rulesIn(`docs/${rule}.ts`)).toEqual([`errorf/${rule}`]);
  });

  for (const [i, [code, rule]] of wrong.entries())
    test(`reports: ${code}`, () => expect(rulesIn(`wrong/${i}.ts`)).toEqual([rule]));

  for (const [i, code] of correct.entries())
    test(`accepts: ${code}`, () => expect(rulesIn(`correct/${i}.ts`)).toEqual([]));

  test.each([...ports, ...programs])("accepts %s", (file) => expect(reports.get(file)).toEqual([]));

  test("is tried on samples that the compiler accepts", () => {
    const config = { extends: "./tsconfig.json", include: ["wrong", "correct", "ports", "docs"] };
    writeFileSync(join(folder, "samples.json"), JSON.stringify(config));
    expect(run(folder, "npx", "tsc", "-p", "samples.json", "--noEmit", "--skipLibCheck")).toBe("");
  });
});
