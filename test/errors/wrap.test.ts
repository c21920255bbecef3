import { runInNewContext } from "node:vm";
import { errors, fmt, io, nil } from "errorf";
import { describe, expect, test } from "vitest";
import { revokedProxy } from "../support/errors.ts";

const [a, b, c] = ["a", "b", "c"].map((text) => new Error(text));
const parent = (fields) => Object.assign(new Error("parent"), fields);
const messages = (err) => Array.from(errors.All(err), (e) => e.message).join(" ");

describe("an error's children", () => {
  test.each([
    ["its cause", { cause: a }, "a", a],
    ["what its cause method returns", { cause: () => a }, "a", a],
    ["its errors, then its cause", { errors: [a, "text", b], cause: c }, "a b c", nil],
    ["a list even of one", { errors: [a] }, "a", nil],
    ["its cause, where errors holds none", { errors: [{ path: "x" }], cause: a }, "a", a],
    [
      "both halves of a SuppressedError",
      { name: "SuppressedError", error: a, suppressed: b },
      "a b",
      nil,
    ],
    ["its originalError", { originalError: a }, "a", a],
    ["its original, where errors holds none", { errors: [{}], original: a }, "a", a],
    ["its driverError", { original: "text", driverError: a }, "a", a],
    ["its cause before those", { cause: b, original: a }, "b", b],
    ["not just any error field", { error: a }, "", nil],
    ["a detail that is an error", { detail: a }, "a", a],
    ["its cause before a detail", { cause: b, detail: a }, "b", b],
    ["no detail beside a cause that is a text", { cause: "text", detail: a }, "", nil],
    ["no detail that is data", { detail: { message: "a" } }, "", nil],
    ["no detail, if it is a ported type", { Error: () => "ported", detail: a }, "", nil],
    ["not a cause that is no error", { cause: { cause: a } }, "", nil],
    ["only what Unwrap returns", { Unwrap: () => b, cause: a }, "b", b],
    ["none if Unwrap returns nil", { Unwrap: () => undefined, cause: a }, "", nil],
    ["the errors in Unwrap's list", { Unwrap: () => [nil, a, b] }, "a b", nil],
  ])("are %s", (_, fields, below, single) => {
    expect(messages(parent(fields))).toBe(`parent ${below}`.trim());
    expect(errors.Unwrap(parent(fields))).toBe(single);
  });

  test("may come from another realm", () => {
    const err = runInNewContext("new AggregateError([new Error('x', { cause })], 'y')", {
      cause: a,
    });
    expect([messages(err), errors.Is(err, a)]).toEqual(["y x a", true]);
  });
});

describe("Is", () => {
  test("takes null and undefined as the same nil", () => {
    expect([errors.Is(nil, nil), errors.Is(undefined, nil), errors.Is(nil, undefined)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([errors.Is(a, nil), errors.Is(nil, a)]).toEqual([false, false]);
  });

  test("lets a non-error match nothing, not even itself", () => {
    for (const value of ["a", 0, false, { other: a }, revokedProxy()]) {
      expect([errors.Is(value, value), errors.Is(value, a), errors.Is(value, nil)]).toEqual([
        false,
        false,
        false,
      ]);
      expect([errors.Unwrap(value), errors.As(value, Object), messages(value)]).toEqual([
        nil,
        nil,
        "",
      ]);
    }
  });

  test("stops at the first match", () => {
    const broken = parent({ Unwrap: () => expect.unreachable() });
    expect(errors.Is(fmt.Errorf("%w", broken), broken)).toBe(true);
  });

  test("lets a failure in a method out", () => {
    expect(() => errors.Is(parent({ Is: () => JSON.parse("{") }), a)).toThrow(SyntaxError);
  });
});

describe("All", () => {
  test("goes depth first, and visits a shared error once", () => {
    const left = new Error("left", { cause: a });
    expect(messages(parent({ errors: [left, b, a, left] }))).toBe("parent left a b");
  });

  test("is lazy", () => {
    const endless = () => ({ Error: () => "again", Unwrap: endless });
    const [first, second] = errors.All(endless());
    expect([first.Error(), second.Error()]).toEqual(["again", "again"]);
  });
});

test("every walk ends on a cycle", () => {
  const x = new Error("x");
  x.cause = new Error("y", { cause: x });
  const list = new AggregateError([], "list");
  list.errors.push(list, x, a);
  expect([messages(x), messages(list)]).toEqual(["x y", "list x y a"]);
  expect([errors.Is(x, a), errors.Is(list, a), errors.As(list, TypeError)]).toEqual([
    false,
    true,
    nil,
  ]);
});

test.each([
  [
    class Job {
      id = 1;
    },
  ],
  [
    function job() {
      throw new Error("called");
    },
  ],
])("a function that is given as the cause option is never called: %s", (cause) => {
  const err = fmt.Errorf("a: %w", new Error("x", { cause }));
  expect([errors.Is(err, io.EOF), errors.As(err, TypeError), errors.Unwrap(err.cause)]).toEqual([
    false,
    nil,
    nil,
  ]);
  expect(errors.Report(err).split("\n").at(-1)).toBe(`func ${cause.name}`);
});

test("a cause method is called, be it inherited, a field or assigned", () => {
  class Inherits extends Error {
    cause() {
      return io.EOF;
    }
  }
  class HasField extends Error {
    cause = () => io.EOF;
  }
  class Ported extends errors.Base {
    Error() {
      return "ported";
    }
  }
  const assigned = [new Error(), new Ported()].map((err) =>
    Object.assign(err, { cause: () => io.EOF }),
  );
  for (const err of [new Inherits(), new HasField(), ...assigned])
    expect(errors.Unwrap(err)).toBe(io.EOF);
});

test("a class that is assigned as the cause is not called either", () => {
  expect(errors.Is(Object.assign(new Error("x"), { cause: Map }), io.EOF)).toBe(false);
});

test("a getter called detail is not called", () => {
  class ApiError extends Error {
    get detail() {
      return JSON.parse("<html>").detail;
    }
  }
  expect(errors.Is(fmt.Errorf("a: %w", new ApiError("502")), io.EOF)).toBe(false);
});
