// Type-checks and runs the TypeScript in the README, the docs and the doc comments. A block may end
// in an `// Output:` comment, and a line that the compiler must refuse has `// error:` under it.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { diagnose } from "./support/compiler.ts";
import { docExamples, pages } from "./support/doc-examples.ts";
import { anchorsIn, asInDocs, codeBlocks, linksIn, outputOf } from "./support/markdown.ts";
import { runProgram } from "./support/programs.ts";

const read = (path) => readFileSync(path, "utf8");

const scratch = inject("project");

const examples = docExamples.map(({ name, fileName, code }) => {
  const file = join(scratch, fileName);
  writeFileSync(file, code);
  return { name, file, code };
});

test("the compiler refuses just the marked lines, in the words shown", () => {
  const marked = examples.flatMap(({ file, code }) =>
    code.split("\n").flatMap((text, below) => {
      const message = /^\s*\/\/ error: (.*)/.exec(text)?.[1];
      return message ? [{ file, line: below - 1, text: expect.stringContaining(message) }] : [];
    }),
  );
  const found = diagnose(examples.map(({ file }) => file));
  expect(found).toEqual(expect.arrayContaining(marked));
  expect(found).toHaveLength(marked.length);
});

const printedBy = async (file) => (await runProgram(file)).stdout;

test.concurrent.each(examples)("$name prints what it says", async ({ file, code }) => {
  expect(asInDocs(await printedBy(file), basename(file))).toBe(outputOf(code));
});

test("the README's Go is that of the hello example", () => {
  const [shown] = codeBlocks(read("README.md"), "go");
  const program = read("examples/hello/main.go");
  for (const line of shown.split("\n")) expect(program).toContain(line);
});

test("each row of the formatting differences gives what it says", async () => {
  const rows = [...read("docs/differences.md").matchAll(/\| `("%.*?)` +\| `(.*?)` +\|/g)];
  const file = join(scratch, "differences.mts");
  const calls = rows.map(([, args]) => `Println(Sprintf(${args}));`);
  writeFileSync(file, ['import { Println, Sprintf } from "errorf/fmt";', ...calls].join("\n"));
  expect(rows.length).toBeGreaterThan(10);
  expect(await printedBy(file)).toBe(rows.map(([, , result]) => `${result}\n`).join(""));
});

/** Returns each link of `page` whose file or heading does not exist. */
function brokenLinks(page, text = read(page)) {
  return linksIn(text).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return (
      !existsSync(target) || (anchor !== undefined && !anchorsIn(read(target)).includes(anchor))
    );
  });
}

test.each(pages)("the links in %s lead to a file and a heading", (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test("a link to a missing file or heading is noticed", () => {
  const text = "[a](errors.md#the-tree) [b](errors.md#gone) [c](gone.md) [d](#gone) [`e`](#panic)";
  expect(brokenLinks("docs/defer.md", text)).toEqual(["errors.md#gone", "gone.md", "#gone"]);
});
