import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { mismatches } from "../conformance/evaluate/index.ts";
import { examples } from "../conformance/examples.ts";
import { runProgram } from "./support/programs.ts";

test("the library gives Go's recorded answers", async () => {
  const sample = JSON.parse(readFileSync("conformance/sample.json", "utf8"));
  expect(sample.length).toBeGreaterThan(3000);
  expect(await mismatches(sample)).toEqual([]);
});

test("a different answer is noticed", async () => {
  expect(await mismatches([[["Sprintf", "%d", [1]], "2"]])).toHaveLength(1);
});

// `runProgram` rejects unless the exit status is 0.
test.concurrent.each(examples)("the %s example prints what its Go twin did", async (name) => {
  const file = join(inject("project"), `${name}.mts`);
  cpSync(`examples/${name}/main.ts`, file);
  const { stdout, stderr } = await runProgram(file);
  expect(stdout).toBe(readFileSync(`examples/${name}/output.txt`, "utf8"));
  expect(stderr).toMatch(
    name === "http" ? /^recovered index is corrupt\npanic: .*\n +at rename / : /^$/,
  );
});
