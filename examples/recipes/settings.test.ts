import assert from "node:assert";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { fmt, fs, nil, Try, type Result } from "errorf";
import { assertAs, assertIs } from "./assert-errors.ts";

async function readSettings(path: string): Promise<Result<string>> {
  const [text, err] = await Try(readFile(path, "utf8"));
  return err === nil ? [text, nil] : [nil, fmt.Errorf("read settings: %w", err)];
}

void test("a returned failure", async () => {
  const [, err] = await readSettings("missing.json");
  assertIs(err, fs.ErrNotExist);
  assert.strictEqual(assertAs(err, fs.PathError).Path, "missing.json");
});

void test("a thrown failure", async () => {
  const [, err] = await Try(readFile("missing.json"));
  assertIs(err, fs.ErrNotExist);
});

void test("a success", () => {
  const [, err] = Try(() => JSON.parse("{}") as unknown);
  assertIs(err, nil);
});
