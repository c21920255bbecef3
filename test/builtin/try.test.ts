import { deferring, errors, io, Must, nil, panic, Try } from "errorf";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../support/errors.ts";

function raise(value) {
  throw value;
}

describe("Try", () => {
  test("gives the value of a function, a promise or another thenable", async () => {
    const thenable = { then: (resolve) => resolve(1) };
    expect(Try(() => undefined)).toEqual([undefined, nil]);
    for (const work of [async () => 1, Promise.resolve(1), thenable, () => thenable]) {
      await expect(Try(work)).resolves.toEqual([1, nil]);
    }
  });

  test("gives a thrown Error as it is", async () => {
    expect(Try(() => raise(io.EOF))[1]).toBe(io.EOF);
    expect((await Try(async () => raise(io.EOF)))[1]).toBe(io.EOF);
  });

  test.each([undefined, null, 0, "", false, NaN])(
    "never reads a thrown %o as success",
    async (value) => {
      const results = [
        Try(() => raise(value)),
        Try(Promise.reject(value)),
        Try(async () => raise(value)),
      ];
      for (const [result, err] of await Promise.all(results)) {
        expect([result, err instanceof Error, err.value]).toEqual([nil, true, value]);
      }
    },
  );

  test("catches a function that throws before it returns its promise", async () => {
    expect(await Try(() => Promise.resolve(raise(io.EOF)))).toEqual([nil, io.EOF]);
  });

  test("refuses a value that has been computed already", () => {
    expect(() => Try(JSON.parse("1"))).toThrow(
      "Try: operation must be a function or a promise, got 1",
    );
  });
});

describe("panic", () => {
  test("throws an Error that reads as Go's", () => {
    const err = thrownBy(() => panic("100%d"));
    expect(err.stack).toMatch(/^panic: 100%d\n +at .*try\.test\.ts/);
    expect(err.value).toBe("100%d");
  });

  test("wraps an error", () => {
    const cause = new TypeError();
    const err = thrownBy(() => panic(cause));
    expect([errors.Is(err, cause), errors.As(err, TypeError)]).toEqual([true, cause]);
  });
});

describe("Must", () => {
  test("returns the value, or panics with the error", () => {
    expect([Must([0, nil]), Must([1, undefined])]).toEqual([0, 1]);
    expect(thrownBy(() => Must([0, io.EOF]))).toMatchObject({ name: "panic", cause: io.EOF });
  });

  test("returns several values as a tuple", () => {
    expect(Must(["a", 1, nil])).toEqual(["a", 1]);
    expect(thrownBy(() => Must(["a", nil, io.EOF])).cause).toBe(io.EOF);
  });

  test("refuses a promise", () => {
    expect(() => Must(Try(async () => 1))).toThrow("await a promise of one first");
  });
});

test.each([
  ["Try", (work) => Try(work).then(Must)],
  ["Try of a function", (work) => Try(() => work).then(Must)],
  ["deferring's body", (work) => deferring(() => work)],
  ["a deferred function", (work) => deferring(async (defer) => (defer(() => work), 1))],
])("%s reads a thenable's then once, as await does", async (_, wait) => {
  let reads = 0;
  const work = {
    value: 1,
    get then() {
      reads++;
      return function (resolve) {
        resolve(this.value);
      };
    },
  };
  expect([await wait(work), reads]).toEqual([1, 1]);
});

test("a then that cannot be read is a failure, and the deferred functions still run", async () => {
  const work = Object.defineProperty({}, "then", { get: () => raise(io.EOF) });
  expect(await Try(work)).toEqual([nil, io.EOF]);
  const seen = [];
  const thrown = thrownBy(() => deferring((defer) => (defer(() => seen.push("ran")), work)));
  expect([thrown, seen]).toEqual([io.EOF, ["ran"]]);
});
