// All that the docs tell people to write passes the ESLint config that is typed in docs/lint.md.

import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, inject, test } from "vitest";
import {
  docExamples,
  isRecipePage,
  needsPackages,
  pages,
} from "../../test/support/doc-examples.ts";
import { codeBlocks, codeSpans, spanWith } from "../../test/support/markdown.ts";
import { compilers } from "../compile.js";
import { afterVarErr, moduleOf, ports } from "./samples/porting.js";

const read = (path) => readFileSync(path, "utf8");
const [setUp, porting] = ["lint", "porting"].map((it) => read(`docs/${it}.md`));

/** The other blocks that `docExamples` leaves out. The config reads only TypeScript, so all become that. */
const others = pages
  .filter((page) => !isRecipePage(page))
  .flatMap((page) =>
    [...codeBlocks(read(page), "js"), ...codeBlocks(read(page), "ts").filter(needsPackages)].map(
      (code, i) => ({
        name: `${page}, block ${i + 1}`,
        fileName: `${basename(page)}-${i}.mts`,
        code,
      }),
    ),
  );
// The examples of lint.md are mistakes, which setup.test.js checks.
const examples = docExamples.filter(({ code }) => !code.includes("// reported"));
const programs = [...examples, ...others];

const declaration = spanWith(porting, "let err");
const declarations = { bare: `${declaration};`, nil: `${declaration} = nil;` };
const ways = Object.entries(afterVarErr).map(([name, [readsFirst, rest]], i) => ({
  name,
  rest,
  fileFor: (form) => `port-${i}-${form}.mts`,
  right: readsFirst ? "nil" : "bare",
}));

let linted, compiled;
beforeAll(() => {
  const cwd = join(inject("app"), "lint-docs");
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  // The plugin must find these tools from where it is installed, so errorf is copied beside them.
  for (const name of ["eslint", "typescript", "typescript-eslint"]) {
    symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name), "junction");
  }
  cpSync(join(inject("app"), "node_modules/errorf"), join(cwd, "node_modules/errorf"), {
    recursive: true,
  });
  const write = (name, code) => writeFileSync(join(cwd, name), code);
  write("eslint.config.mjs", codeBlocks(setUp, "js")[0]);
  const { compilerOptions } = JSON.parse(codeBlocks(setUp, "json")[0]);
  write(
    "tsconfig.json",
    JSON.stringify({ compilerOptions: { ...compilerOptions, types: ["node"] } }),
  );
  for (const { fileName, code } of programs) write(fileName, code);
  write("ports.mts", ports);
  for (const { rest, fileFor } of ways) {
    for (const [form, code] of Object.entries(declarations))
      write(fileFor(form), moduleOf(code + rest));
  }
  write("typed.json", JSON.stringify({ extends: "./tsconfig.json", include: ["port*"] }));

  const outputOf = (...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const eslint = outputOf("node_modules/eslint/bin/eslint.js", "--format", "json");
  expect(eslint.stdout, eslint.stderr).not.toBe("");
  linted = new Map(JSON.parse(eslint.stdout).map((it) => [basename(it.filePath), it.messages]));
  compiled = outputOf(compilers[7], "-p", "typed.json", "--noEmit", "--skipLibCheck").stdout;
});

const reportsOn = (file) =>
  linted.get(file).map(({ line, ruleId, message }) => `${line}: ${ruleId}: ${message}`);
const complaintsOn = (file) => [
  ...reportsOn(file),
  ...compiled.split("\n").filter((line) => line.startsWith(`${file}(`)),
];

test.each(programs)("$name passes", ({ fileName }) => expect(reportsOn(fileName)).toEqual([]));

describe("the tables of docs/porting.md", () => {
  test("compile and pass", () => expect(complaintsOn("ports.mts")).toEqual([]));

  test("have no call or statement that the samples lack", () => {
    const cells = porting.match(/^\|.*/gm).map((row) => row.split("|")[2]);
    const statements = cells
      .flatMap(codeSpans)
      .filter((code) => /\(.+\)|\.\w+\(|=/.test(code))
      .flatMap((code) => code.split(/; (?:…; )?/));
    expect(statements.length).toBeGreaterThan(20);
    expect(statements.filter((code) => !ports.includes(code))).toEqual([]);
  });

  test.each(ways)("give the form of `var err error` for $name", ({ fileFor, right }) => {
    expect(complaintsOn(fileFor(right))).toEqual([]);
    if (right === "bare")
      expect(reportsOn(fileFor("nil")).join()).toContain("no-useless-assignment");
  });
});
