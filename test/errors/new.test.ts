import { types } from "node:util";
import { runInNewContext } from "node:vm";
import { errors, fmt } from "errorf";
import { describe, expect, test } from "vitest";
import { revokedProxy } from "../support/errors.ts";

describe("New", () => {
  test("makes a distinct, ordinary Error", () => {
    const err = errors.New("100% %d");
    expect(types.isNativeError(err)).toBe(true);
    expect([err.name, err.message, err.Error(), err.constructor]).toEqual([
      "Error",
      "100% %d",
      "100% %d",
      Error,
    ]);
    expect(errors.Is(err, errors.New("100% %d"))).toBe(false);
    expect("cause" in err).toBe(false);
  });

  test.each([10, 5000])(
    "shows nothing to JSON or for-in with a message of %d characters",
    (length) => {
      const err = fmt.Errorf("%w", errors.New("a".repeat(length)));
      const keys = [];
      for (const key in err) keys.push(key);
      expect([JSON.stringify(err), keys]).toEqual(["{}", []]);
      expect(structuredClone(err).message).toHaveLength(length);
    },
  );

  test("can be written on", () => {
    const err = Object.assign(errors.New("a"), { message: "b", status: 404 });
    expect([err.Error(), fmt.Sprint(err), err.status]).toEqual(["b", "b", 404]);
  });
});

describe("Sentinel", () => {
  const ErrDuplicate = errors.Sentinel("duplicate", (err) => err.code === "23505");

  test("matches itself, and what its matcher accepts at any depth", () => {
    const driver = Object.assign(new Error("driver"), { code: "23505" });
    expect(errors.Is(ErrDuplicate, ErrDuplicate)).toBe(true);
    expect(errors.Is(errors.Join(new Error(), fmt.Errorf("%w", driver)), ErrDuplicate)).toBe(true);
  });

  test("matches nothing else, and only as the target", () => {
    expect(errors.Is(new Error(), ErrDuplicate)).toBe(false);
    expect(errors.Is({ code: "23503" }, ErrDuplicate)).toBe(false);
    expect(
      errors.Is(
        errors.Sentinel("all", () => true),
        new Error(),
      ),
    ).toBe(false);
  });

  test("needs a matcher", () => {
    expect(() => errors.Sentinel("a")).toThrow("errors.Sentinel: matches must be a function");
  });
});

describe("From", () => {
  test("returns an Error of any realm as it is", () => {
    for (const err of [new TypeError(), runInNewContext("new Error()"), new DOMException("a")]) {
      expect(errors.From(err)).toBe(err);
    }
  });

  const cyclic = {};
  cyclic.self = cyclic;
  test.each([
    ["50%d", "50%d"],
    ["", '""'],
    [0, "0"],
    [null, "null"],
    [undefined, "undefined"],
    [Symbol("s"), "Symbol(s)"],
    [{ status: 404 }, '{"status":404}'],
    [{ name: "Error", message: "from a worker" }, "from a worker"],
    [cyclic, '{"self":"..."}'],
    [{ code: "E", id: 5n }, '{"code":"E","id":"5n"}'],
    [new Map([["a", new Set([1])]]), 'Map {"a":[1]}'],
    [new URL("a:b"), "a:b"],
    [{ toString: () => "own words" }, "own words"],
    [Object.create(null), "{}"],
    [
      new (class Reply {
        status = 1;
      })(),
      'Reply {"status":1}',
    ],
  ])("keeps %o inside a new Error", (value, message) => {
    const err = errors.From(value);
    expect([err instanceof Error, err.message, err.value]).toEqual([true, message, value]);
  });

  test("says which Response it was given", () => {
    const { message } = errors.From(new Response("", { status: 404 }));
    expect(message).toMatch(/^Response \{.*"status":404/);
  });

  test("survives a revoked proxy", () => {
    expect(errors.From(revokedProxy()).message).toBe("unprintable value");
  });

  test("wraps an object with an Error method", () => {
    const goStyle = { Error: () => "ported" };
    expect(errors.From(goStyle).message).toBe("ported");
    expect(errors.Is(errors.From(goStyle), goStyle)).toBe(true);
  });
});

test("an error's constructor is the built-in one, and its prototype's is a subclass", () => {
  for (const [err, Class] of [
    [errors.New("a"), Error],
    [errors.Join(errors.New("a")), AggregateError],
  ]) {
    const { constructor } = Object.getPrototypeOf(err);
    expect(err.constructor).toBe(Class);
    expect([Object.getPrototypeOf(constructor), constructor.name]).toEqual([Class, Class.name]);
    err.constructor = TypeError;
    expect([err.constructor, Object.keys(err)]).toEqual([TypeError, []]);
  }
});
