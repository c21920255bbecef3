import { fmt } from "errorf";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { repeat } from "../support/errors.ts";

test("a width or precision past Go's limit gives Go's diagnostic", async () => {
  const property = fc.property(fc.integer({ min: 1_000_001 }), (size) => {
    expect(fmt.Sprintf("%*d|%.*d", -size, 1, size, 2)).toBe("%!(BADWIDTH)1|%!(BADPREC)2");
    expect(fmt.Sprintf(`%${size}0d`, 1)).toBe("%!(NOVERB)%!(EXTRA int=1)");
  });
  await fc.assert(property, { seed: 1 });
  expect(fmt.Sprintf("%*d", 1_000_000, 1)).toHaveLength(1_000_000);
});

test("values nest 100 deep, and a marker replaces the rest", async () => {
  const property = fc.property(fc.integer({ min: 0, max: 200 }), (depth) => {
    const printedDepth = Math.min(depth, 100);
    const expected =
      "[".repeat(printedDepth) + (depth > 100 ? "%!v(DEPTH)" : "1") + "]".repeat(printedDepth);
    expect(fmt.Sprint(repeat(depth, 1, (inner) => [inner]))).toBe(expected);
  });
  await fc.assert(property, { seed: 1, examples: [[100], [101]] });
});

test("methods nest 500 deep", () => {
  const value = repeat(100_000, 1, (inner) => ({ String: () => fmt.Sprintf("a%v", inner) }));
  expect(fmt.Sprint(value)).toBe(`${"a".repeat(500)}%!v(DEPTH)`);
});

test("a cycle gets a marker, but a member that is only shared does not", () => {
  const shared = [1];
  const value = [shared, shared];
  value.push(value);
  expect(fmt.Sprintf("%d", value)).toBe("[[1] [1] %!d(CYCLE)]");
});

test("a small value with exponentially long text is truncated", () => {
  const long = "a".repeat(1 << 20);
  for (const value of [repeat(90, 1, (inner) => [inner, inner]), Array(2 ** 32 - 1)]) {
    expect(fmt.Sprint(value).slice(-2000)).toContain("%!(TOOLONG)");
  }
  expect(fmt.Sprint(repeat(40, long, (inner) => [inner, inner])).length).toBeLessThan(2 ** 28);
});
