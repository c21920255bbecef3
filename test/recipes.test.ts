// The pages in docs/recipes agree with the files in examples/recipes. compat runs those files.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "./support/doc-examples.ts";
import { codeBlocks, linksIn } from "./support/markdown.ts";

const readFiles = (paths) => paths.map((path) => readFileSync(path, "utf8")).join("\n");

const recipePaths = filesIn(".", "examples/recipes", ".ts");
const pages = readFiles(filesIn(".", "docs/recipes", ".md"));

test("a page links to each recipe", () => {
  const linked = new Set(linksIn(pages).map((link) => basename(link)));
  expect(recipePaths.filter((path) => !linked.has(basename(path)))).toEqual([]);
});

test("the code on the pages is quoted from files that are compiled", () => {
  const removeIndentation = (code) => code.replace(/^ +/gm, "");
  const compiled = removeIndentation(readFiles([...recipePaths, "compat/recipes/usage.ts"]));
  const excerpts = codeBlocks(pages, "ts").map(removeIndentation);
  expect(excerpts).not.toEqual([]);
  expect(excerpts.filter((excerpt) => !compiled.includes(excerpt))).toEqual([]);
});
