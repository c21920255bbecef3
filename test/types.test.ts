import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { diagnose } from "./support/compiler.ts";
import { scratchFolder } from "./support/consumer.ts";

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

/** Returns what the format check says of each call, or undefined where it says nothing. */
function verdicts(calls) {
  const file = join(scratch, "calls.mts");
  writeFileSync(file, [...calls, 'import { Errorf, Sprintf } from "errorf/fmt";'].join("\n"));
  const found = [];
  for (const { line, text } of diagnose([file]))
    found[line] = /"errorf: (.*)"/.exec(text)?.[1] ?? text;
  return calls.map((_, line) => found[line]);
}

test("the type tests compile", () => {
  expect(diagnose(readdirSync("test/types").map((name) => `test/types/${name}`))).toEqual([]);
});

test("the compiler names the problem", () => {
  const messages = {
    'Sprintf("%d %s", 1)': "%s has no operand",
    'Sprintf("%d", 1, 2)': "no verb takes operand 2",
    'Sprintf("%z", 1)': "unknown verb %z",
    'Sprintf("%d 100%", 1)': "the format ends before the verb; write %% for a percent sign",
    'Sprintf("%w", new Error())': "%w wraps only in Errorf; use %v here",
    'Sprintf("%[3]d", 1)': "index [3] names no operand",
    'Sprintf("%[x]d", 1)': "an index must be a number in brackets",
    'Sprintf("%[1]5d", 1)': "index [1] must stand right before the verb or a *",
    'Sprintf("%*d", "a", 1)': "operand 1 is a string, but * needs an integer",
    'Sprintf("%v %s", 1, 2)': "operand 2 is a number, which %s cannot print",
    'Errorf("%w", "a")': "operand 1 is a string, but %w needs an error",
    'Errorf("user %d: %w", new Error(), 7)': "operand 1 is an error, which %d cannot print",
    'Sprintf("%d %d %s %t", 1, "a", 1, 1)': "operand 2 is a string, which %d cannot print",
    'Errorf("%w", 1 as string | number | boolean | null)':
      "operand 1 is a string or a number or a boolean, but %w needs an error",
    'Sprintf("%z %d", { Format() {} }, "a")': "operand 2 is a string, which %d cannot print",
    'Sprintf("%z")': "unknown verb %z",
  };
  expect(verdicts(Object.keys(messages))).toEqual(Object.values(messages));
});

test("formats of up to 64 directives are checked, and longer ones pass", () => {
  const call = (count, last) =>
    `Sprintf("${"some plain words: %-+#020.10f".repeat(count)}", ${"1, ".repeat(count - 1)}${last})`;
  expect(verdicts([call(40, "1"), call(40, '"a"'), call(64, '"a"'), call(600, "1")])).toEqual([
    undefined,
    "operand 40 is a string, which %f cannot print",
    "operand 64 is a string, which %f cannot print",
    undefined,
  ]);
});
