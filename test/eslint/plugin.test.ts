import { readFileSync } from "node:fs";
import { Linter } from "eslint";
import plugin from "errorf/eslint";
import { expect, test } from "vitest";
import { codeBlocks } from "../support/markdown.ts";
import { addSample } from "./support/compiler.ts";
import { lintWithRule, lintWithConfigs } from "./support/linter.ts";

const rules = Object.keys(plugin.rules);

test("the recommended set is every rule but prefer-wrap-verb", () => {
  const left = rules.filter((rule) => !plugin.configs.recommended.rules[`errorf/${rule}`]);
  expect(left).toEqual(["prefer-wrap-verb"]);
});

test("without type information, the plugin says how to turn it on", () => {
  expect(() => new Linter().verify("f()", plugin.configs.recommended)).toThrow(
    "projectService: true",
  );
});

const page = readFileSync("docs/lint.md", "utf8");
const everything = [plugin.configs.strict, { rules: { "errorf/prefer-wrap-verb": "error" } }];

test("the docs have a section for each rule, with an example that the rule reports", () => {
  for (const rule of rules) {
    const [code] = codeBlocks(page.split(`\n### ${rule}\n`)[1], "ts");
    expect(lintWithRule(rule, code), rule).toHaveLength(1);
  }
});

for (const [i, code] of codeBlocks(page, "ts").map(addSample).entries()) {
  test(`example ${i + 1} in the docs is reported on just the lines that it marks`, () => {
    const marked = code.split("\n").flatMap((it, at) => (it.endsWith("// reported") ? at + 1 : []));
    expect(lintWithConfigs(everything, code).map(({ line }) => line)).toEqual(marked);
  });
}
