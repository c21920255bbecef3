import { fmt } from "errorf";
import { expect, test } from "vitest";
import { getParsedFormat } from "../../src/fmt/parse-cache.ts";

test("a format is parsed once, until many others evict it", () => {
  const first = getParsedFormat("%d");
  expect(getParsedFormat("%d")).toBe(first);
  for (let i = 0; i < 10_000; i++) fmt.Sprintf(`${i}: %d`, i);
  expect(getParsedFormat("%d")).not.toBe(first);
  const huge = "a".repeat(200_000);
  expect(getParsedFormat(huge)).not.toBe(getParsedFormat(huge));
});

test("a format too long for the cache evicts no other", () => {
  const first = getParsedFormat("%d");
  getParsedFormat("a".repeat(200_000));
  expect(getParsedFormat("%d")).toBe(first);
});
