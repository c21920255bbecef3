// The packed declarations, as each supported version of TypeScript checks them in a user's project.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { run } from "../../test/support/consumer.ts";
import { compilers, refusedLines } from "../compile.js";

const app = inject("app");

test.each(
  Object.keys(compilers).flatMap((version) => [
    [version, "module"],
    [version, "commonjs"],
  ]),
)("the type tests pass on TypeScript %s in a %s project", (version, type) => {
  const directory = join(app, `types-${version}-${type}`);
  cpSync("test/types", directory, { recursive: true });
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    declaration: true,
    rewriteRelativeImportExtensions: true,
    outDir: "out",
  };
  writeFileSync(join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(directory, "package.json"), JSON.stringify({ type }));
  const tsc = (...args) => run(directory, process.execPath, compilers[version], ...args);
  expect(tsc("--version")).toContain(`Version ${version}.`);
  expect(tsc()).toBe("");
});

const record = readFileSync("test/exports.txt", "utf8");
const subpaths = [...new Set(record.match(/^(?!errorf\/eslint)\S+/gm))];

/** Uses of each value of `subpath` whose inferred types a declaration file must spell out. */
function generateUses(subpath) {
  const names = record.matchAll(new RegExp(`^${subpath} (\\w+)$`, "gm"));
  const argumentLists = ["", "x", "x, x", '"%v", x', 'x, "%v", x', "x, x, x", "x, x, x, x"];
  const calls = [...argumentLists, "new Error()", "x, Error", "() => 1", "(defer) => defer"];
  return Array.from(names, ([, name]) => `lib.${name}`).flatMap((value) => [
    value,
    `{ ...${value} }`,
    ...calls.flatMap((args) => [`${value}(${args})`, `new ${value}(${args})`]),
    ...calls.map((args) => `({ ...${value}(${args}) })`),
    `(...args: Parameters<typeof ${value}>) => args.map((arg) => arg)`,
    `(made: InstanceType<typeof ${value}>) => ({ made, ...made })`,
  ]);
}

// The two module formats have the same declarations, so the slower compiler checks only one.
const configurations = [
  [6, "mts"],
  [7, "mts"],
  [7, "cts"],
];

test.for(subpaths.flatMap((subpath) => configurations.map((rest) => [subpath, ...rest])))(
  "%s alone lets TypeScript %s name all that it infers in a .%s file",
  async ([subpath, version, extension]) => {
    const prelude = `import * as lib from "${subpath}"; declare const x: any;`;
    const lines = generateUses(subpath);
    const rejected = await refusedLines(app, version, prelude, lines, extension);
    expect(rejected.size).toBeLessThan(lines.length);
    // Most of the calls are invalid. These codes are for declarations that cannot be emitted.
    const unnamed = [...rejected].filter(([, text]) =>
      /^TS(2742|2883|2527|4\d{3}|7056):/.test(text),
    );
    expect(unnamed).toEqual([]);
  },
);
