// Runs under vitest, and under Jest as CommonJS. The tests named "thrown" fail, to show the report.

import { readFileSync } from "node:fs";
import { errors, fmt, os, Try } from "errorf";
import { cause, headers, makeEach, messageOf, QueryError } from "./kinds.js";

const { expect, test } = globalThis;

for (const kind of Object.keys(headers)) {
  const fail = () => {
    throw makeEach()[kind];
  };

  test(`matchers: ${kind}`, async () => {
    const message = messageOf(kind);
    expect(fail).toThrow(message);
    expect(fail).not.toThrow("something else");
    expect(fail).toThrow(kind === "base" ? QueryError : Error);
    expect(makeEach()[kind]).toEqual(makeEach()[kind]);
    expect(makeEach()[kind]).not.toEqual(errors.New("something else"));
    await expect(Promise.reject(makeEach()[kind])).rejects.toThrow(message);
  });

  test(`thrown: ${kind}`, fail);
}

test("matchers: causes", () => {
  const { wrapped, base, joined } = makeEach();
  expect(wrapped).toMatchObject({ message: "loading: root", cause });
  expect(base).toHaveProperty("cause", cause);
  expect(joined).toHaveProperty("errors", [cause]);
});

test("matchers: Node's own errors", () => {
  const [, err] = Try(() => readFileSync("missing.json"));
  const wrapped = fmt.Errorf("loading: %w", err);
  expect(err instanceof Error).toBe(!process.env.JEST_WORKER_ID);
  expect(wrapped.cause).toBe(err);
  expect(wrapped.message).toContain("loading: ENOENT");
  expect(errors.Is(wrapped, os.ErrNotExist)).toBe(true);
  expect(errors.As(wrapped, os.PathError).Path).toBe("missing.json");
});
