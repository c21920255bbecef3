// The packed package, as someone who has installed it sees it.

import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, inject, test } from "vitest";
import { run } from "../../test/support/consumer.ts";

const [tarball, app] = [inject("tarball"), inject("app")];
const installed = join(app, "node_modules/errorf");

const read = (path) => readFileSync(path, "utf8");
const hello = read("examples/hello/main.ts");
const helloRequired = hello.replace(/import (.*) from "errorf"/, 'const $1 = require("errorf")');
const withoutRequireOfModules = ["--no-require-module"];

function runNode(name, code, ...flags) {
  writeFileSync(join(app, name), code);
  return run(app, process.execPath, ...flags, name);
}

test.each([
  ["import", "hello.mjs", hello, []],
  ["require", "hello.cjs", helloRequired, []],
  ["require of the CommonJS build", "hello.cjs", helloRequired, withoutRequireOfModules],
  ["frozen intrinsics", "hello.mjs", hello, ["--frozen-intrinsics"]],
])("hello runs with %s", (_, name, code, flags) => {
  expect(runNode(name, code, ...flags)).toBe(read("examples/hello/output.txt"));
});

test.each([
  ["import", "mjs", "await import", []],
  ["require", "cjs", "require", []],
  ["the CommonJS build", "cjs", "require", withoutRequireOfModules],
])("with %s, the root and the subpaths share their values and settings", (_, type, load, flags) => {
  const code = `
    const root = ${load}("errorf");
    for (const path of ["errors", "errwrap", "fmt", "context", "io/fs", "io", "net", "os", "sql", "syscall"]) {
      const [own, inRoot] = [${load}("errorf/" + path), root[path.replace("io/", "")]];
      const names = new Set([own, inRoot].flatMap(Object.keys));
      for (const name of names) if (own[name] !== inRoot[name]) console.log(path, name);
    }
    root.errors.CaptureStacks(false);
    const codec = (${load}("errorf/wire")).NewCodec();
    console.log((${load}("errorf/pkg/errors")).New("a").stack, codec.Decode(codec.Encode(root.io.EOF)) === root.io.EOF);`;
  expect(runNode(`shared.${type}`, code, ...flags)).toBe("Error: a true\n");
});

test("installing it installs nothing else", () => {
  expect(readdirSync(join(app, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "errorf",
  ]);
});

test("publint and are-the-types-wrong find nothing", () => {
  expect(run(".", "npx", "publint", "--strict", tarball)).toContain("All good");
  // The profile skips node10 resolution, which predates `exports`. attw exits with 1 on a problem.
  const report = run(".", "npx", "attw", "--no-definitely-typed", "--profile=node16", tarball);
  expect(report).toContain('"errorf/wire"');
});

test("only the plugin imports from outside the package, and no value is typed any", () => {
  const directory = join(installed, "dist/esm");
  const files = readdirSync(directory, { recursive: true }).filter((name) => /\.[jt]s$/.test(name));
  const having = (pattern) =>
    files.filter((name) =>
      pattern.test(read(join(directory, name)).replace(/\/\*[^]*?\*\/|\/\/.*/g, "")),
    );
  expect(new Set(having(/from "(?!\.)|\/eslint\//).map((name) => name.split(/[\\/]/)[0]))).toEqual(
    new Set(["eslint"]),
  );
  const declarations = (names) => names.filter((name) => name.endsWith(".d.ts"));
  expect(declarations(having(/\bunknown\b/))).not.toEqual([]);
  // The one `any` there selects a branch of a conditional type, and is not the type of a value.
  expect(declarations(having(/\bany\b/))).toEqual([join("builtin", "deferring.d.ts")]);
});

test("all its JavaScript is ASCII", () => {
  const directory = join(installed, "dist");
  const files = readdirSync(directory, { recursive: true }).filter((name) => name.endsWith(".js"));
  expect(files).toContain(join("cjs", "errorf-core.js"));
  expect(files.filter((name) => /\P{ASCII}/u.test(read(join(directory, name))))).toEqual([]);
});

test("the exports are those on record, and each has a doc comment", async () => {
  const entries = Object.entries(JSON.parse(read(join(installed, "package.json"))).exports)
    .filter(([, targets]) => targets.import)
    .map(([path, targets]) => [
      `errorf${path.slice(1)}`,
      join(installed, targets.import.replace(/js$/, "d.ts")),
    ]);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext },
  );
  const checker = program.getTypeChecker();
  const lines = entries.flatMap(([path, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => {
        const target =
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        const [declaration] = target.declarations;
        const documented = ts.isSourceFile(declaration)
          ? declaration.text.includes("@module")
          : target.getDocumentationComment(checker).length > 0;
        expect(documented, `${path} ${symbol.name} has a doc comment`).toBe(true);
        return `${path} ${target.flags & ts.SymbolFlags.Value ? "" : "type "}${symbol.name}\n`;
      }),
  );
  await expect(lines.sort().join("")).toMatchFileSnapshot("../../test/exports.txt");
});

test("two installed copies agree", () => {
  cpSync(installed, join(app, "second/node_modules/errorf"), { recursive: true });
  writeFileSync(join(app, "second/index.js"), 'export * from "errorf";');
  copyFileSync("test/support/two-copies.js", join(app, "two-copies.js"));
  expect(run(app, process.execPath, "two-copies.js")).toBe("agreed\n");
});
