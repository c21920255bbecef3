import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ESLint, Linter } from "eslint";
import ts from "typescript";
import { expect, test } from "vitest";
import { filesIn } from "./support/doc-examples.ts";

test.each([
  ["internal/tree/a", "../../errors/index.ts", false],
  ["internal/tree/a", "node:util", false],
  ["internal/tree/a", "../stack/create.ts", true],
  ["internal/stack/a", "../tree/traversal.ts", false],
  ["internal/stack/a", "../coerce/coerce.ts", false],
  ["internal/coerce/a", "../report/rows.ts", false],
  ["internal/coerce/a", "../classify/sentinel.ts", false],
  ["internal/classify/a", "../tree/traversal.ts", true],
  ["internal/classify/a", "../report/rows.ts", false],
  ["internal/classify/a", "../coerce/coerce.ts", true],
  ["internal/report/a", "../coerce/coerce.ts", true],
  ["std/syscall/a", "../syscall.ts", false],
  ["std/os/a", "../fs.ts", true],
  ["errors/a", "../internal/tree/traversal.ts", true],
  ["errors/a", "../fmt/index.ts", false],
  ["errors/a", "../index.ts", false],
  ["fmt/verbs/a", "../parse.ts", true],
  ["fmt/verbs/a", "../../errors/from.ts", false],
  ["pkg/a", "../fmt/render.ts", true],
  ["pkg/a", "../fmt/parse.ts", false],
  ["pkg/a", "../std/io.ts", false],
  ["wire/a", "../std/io.ts", true],
  ["wire/a", "../std/syscall/errno.ts", false],
  ["eslint/rules/a", "../../fmt/index.ts", false],
  ["eslint/a", "typescript", true],
  ["eslint/syntax/a", "./nodes.ts", true],
  ["eslint/syntax/a", "../compiler/types.ts", false],
  ["eslint/syntax/a", "../rule.ts", false],
  ["eslint/compiler/a", "../syntax/nodes.ts", true],
  ["eslint/compiler/a", "../analyses/sentinels.ts", false],
  ["eslint/analyses/a", "../compiler/types.ts", true],
  ["eslint/analyses/a", "../rule.ts", false],
  ["eslint/analyses/a", "../rules/prefer-is/exact-comparisons.ts", false],
  ["eslint/rule", "./compiler/types.ts", true],
  ["eslint/rule", "./rules/prefer-as.ts", false],
  ["eslint/rule", "./index.ts", false],
  ["eslint/rules/a", "../rule.ts", true],
  ["eslint/rules/a", "../index.ts", false],
  ["eslint/rules/a", "./prefer-is/exact-comparisons.ts", false],
  ["eslint/rules/a/index", "./part.ts", true],
  ["eslint/rules/a/index", "../../analyses/sentinels.ts", true],
  ["eslint/rules/a/index", "../prefer-is/exact-comparisons.ts", false],
  ["eslint/rules/a/part", "./index.ts", false],
])("src/%s may import %s: %s", async (file, path, allowed) => {
  const { rules } = await new ESLint().calculateConfigForFile(`src/${file}.ts`);
  const config = { rules: { "no-restricted-imports": rules["no-restricted-imports"] } };
  expect(new Linter().verify(`import "${path}";`, config)).toHaveLength(allowed ? 0 : 1);
});

test.each([
  ["other/a", false],
  ["wire/a", true],
  ["internal/a", false],
  ["internal/other/a", false],
  ["internal/tree/a", true],
  ["std/helper", false],
  ["std/io", true],
  ["std/os/helper", true],
  ["eslint/helper", false],
  ["eslint/other/helper", false],
  ["eslint/rule", true],
  ["eslint/analyses/helper", true],
  ["eslint/rules/a/helper", true],
])("there may be a file src/%s.ts: %s", async (file, allowed) => {
  const { rules } = await new ESLint().calculateConfigForFile(`src/${file}.ts`);
  const config = { rules: { "no-restricted-syntax": rules["no-restricted-syntax"] ?? "off" } };
  expect(new Linter().verify("export {};", config)).toHaveLength(allowed ? 0 : 1);
});

test("src has no import that the order would not see", async () => {
  const { rules } = await new ESLint().calculateConfigForFile("src/errors/a.ts");
  const config = { rules: { "no-restricted-syntax": rules["no-restricted-syntax"] } };
  expect(new Linter().verify('import("node:fs");', config)).toHaveLength(1);
});

/** Returns the files of a cycle of imports, types included, or undefined if there is none. */
function findImportCycle(files, read) {
  const cleared = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) return trail.slice(trail.indexOf(file));
    if (cleared.has(file)) return undefined;
    for (const { fileName } of ts.preProcessFile(read(file)).importedFiles) {
      if (!fileName.startsWith(".")) continue;
      const cycle = visit(join(dirname(file), fileName), [...trail, file]);
      if (cycle) return cycle;
    }
    cleared.add(file);
    return undefined;
  }
  return files.map((file) => visit(file, [])).find(Boolean);
}

test("no file of src imports itself, directly or through others", () => {
  const read = (file) => readFileSync(file, "utf8");
  expect(findImportCycle(filesIn(".", "src", ".ts"), read)).toBeUndefined();
});

test("a cycle is found, even through a type or a re-export", () => {
  const texts = {
    "a.ts": 'import "./b.ts";',
    "b.ts": 'import type { C } from "./c.ts";',
    "c.ts": 'export * from "./b.ts";',
  };
  expect(findImportCycle(["a.ts"], (file) => texts[file])).toEqual(["b.ts", "c.ts"]);
});
