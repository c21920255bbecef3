// Order and recovery are compared with Go by the conformance cases. This is the rest.

import { setImmediate as tick } from "node:timers/promises";
import { errors, fmt, io, Must, nil, panic, withDefer } from "errorf";
import { describe, expect, test } from "vitest";
import { rejectionOf, repeat, thrownBy } from "../support/errors.ts";

const [ErrBody, ErrCleanup] = [new Error("body"), new Error("cleanup")];

function raise(value) {
  throw value;
}

describe.each([
  ["sync", async (body) => withDefer(body)],
  [
    "async",
    (body) =>
      withDefer(async (defer) => body((fn) => defer(async (frame) => fn(await tick(frame))))),
  ],
])("%s", (_, run) => {
  /** Defers `fns` in order, and then runs `body`. */
  const call = (fns, body) => run((defer) => (fns.forEach((fn) => defer(fn)), body()));

  async function recovered(body, ...cleanups) {
    return call([(frame) => (frame.result = frame.recover()), ...cleanups], body);
  }

  test("a lone throw comes out unchanged", async () => {
    for (const value of [ErrBody, "text", undefined]) {
      expect(await rejectionOf(call([() => 1], () => raise(value)))).toBe(value);
    }
  });

  test("failing cleanups hide nothing, and the others still run", async () => {
    const log = [];
    const fns = [() => log.push("ran"), () => raise(io.EOF), () => raise(ErrCleanup)];
    const err = await rejectionOf(call(fns, () => raise(ErrBody)));
    expect([err.message, log]).toEqual(["body\ncleanup\nEOF", ["ran"]]);
    expect([ErrBody, ErrCleanup, io.EOF].every((e) => errors.Is(err, e))).toBe(true);
  });

  test("a failing cleanup does not hide an error that the body returned", async () => {
    for (const result of [ErrBody, [0, ErrBody]]) {
      const err = await rejectionOf(call([() => raise(ErrCleanup)], () => result));
      expect(err.errors).toEqual([ErrBody, ErrCleanup]);
    }
    expect(await rejectionOf(call([() => raise(ErrCleanup)], () => [0, nil]))).toBe(ErrCleanup);
  });

  test("a result that is set without recovering is discarded, as in Go", async () => {
    const setResult = (frame) => (frame.result = [0, io.EOF]);
    expect(await rejectionOf(call([setResult], () => raise(ErrBody)))).toBe(ErrBody);
  });

  test("recover gives the value of a panic or a throw", async () => {
    for (const value of [ErrBody, "text", 0, false]) {
      expect(await recovered(() => panic(value))).toBe(value);
      expect(await recovered(() => raise(value))).toBe(value);
    }
    expect(await recovered(() => 1)).toBe(nil);
  });

  test("recover never gives nil for a throw", async () => {
    expect((await recovered(() => panic(nil))).message).toBe("panic called with nil argument");
    expect(await recovered(() => raise(undefined))).toBeInstanceOf(Error);
  });

  test("recover gives both errors when a cleanup fails too", async () => {
    const err = await recovered(
      () => panic(ErrBody),
      () => panic(ErrCleanup),
    );
    expect([errors.Is(err, ErrBody), errors.Is(err, ErrCleanup)]).toEqual([true, true]);
  });

  test("failure keeps every stack after recover", async () => {
    const report = (frame) => (frame.result = [frame.recover(), frame.failure]);
    const [value, failure] = await call([report, () => panic("second")], () => panic("first"));
    expect([value, failure.message]).toEqual(["second", "first\nsecond"]);
    expect(failure.errors[0].stack).toContain("defer.test.ts");
  });

  const first = (value) => panic(value);
  const firstLine = /at first /;

  test.each([
    ["the same text", "boom", (r) => r],
    ["the same sentinel", io.EOF, (r) => r],
    ["another value", "boom", (r) => new Error(`parsing: ${r}`)],
  ])("a panic with %s after recover shows both places", async (_, value, next) => {
    const again = (frame) => panic(next(frame.recover()));
    const err = await rejectionOf(call([again, again], () => first(value)));
    expect(err.value).toEqual(next(next(value)));
    for (const text of [err.stack, errors.Report(err)])
      expect(text).toMatch(/at again [^]*at first /);
  });

  test("so does one after two panics", async () => {
    const fns = [(frame) => panic(frame.recover()), () => panic("second")];
    expect((await rejectionOf(call(fns, () => first("boom")))).stack).toMatch(firstLine);
  });

  test.each([
    ["wraps", (err) => fmt.Errorf("a layer of a long chain: %w", err)],
    ["joins", (err) => errors.Join(err, io.ErrUnexpectedEOF)],
    ["native causes", (cause) => new Error("short", { cause })],
  ])(
    "so does one after a long chain of %s, of which it reads no more as it grows",
    async (_, step) => {
      async function stacksRead(length) {
        let count = 0;
        const counting = { get: () => (count++, "") };
        const chain = repeat(length, io.EOF, (err) =>
          Object.defineProperty(step(err), "stack", counting),
        );
        const fns = [(frame) => (frame.recover(), panic("failed"))];
        count = 0;
        expect((await rejectionOf(call(fns, () => first(chain)))).stack).toMatch(firstLine);
        return count;
      }
      expect(await stacksRead(2000)).toBe(await stacksRead(1000));
    },
  );

  test("it shows where the first panic's error was made, however long its message", async () => {
    const origin = () => new Error("x".repeat(20_000));
    const fns = [(frame) => (frame.recover(), panic("failed"))];
    expect((await rejectionOf(call(fns, () => first(origin())))).stack).toMatch(/at origin /);
  });

  test.each([
    [
      "joined to a large batch",
      (err) =>
        errors.Join(errors.Join(...Array.from({ length: 2000 }, () => new Error("row"))), err),
    ],
    ["under many wraps", (err) => repeat(150, err, (it) => fmt.Errorf("layer: %w", it))],
  ])("it shows the first panic's line when that panic is %s", async (_, bury) => {
    const fns = [(frame) => (frame.recover(), panic("failed"))];
    const buried = bury(thrownBy(() => first("boom")));
    expect((await rejectionOf(call(fns, () => raise(buried)))).stack).toMatch(firstLine);
  });

  test("recover returns the very object that a panic has the message of", async () => {
    const value = { code: "23505", message: "duplicate sku" };
    for (const body of [() => panic(value), () => Must([nil, value])])
      expect(await call([(frame) => (frame.result = frame.recover())], body)).toBe(value);
  });

  test("a later deferred function's panic does not, and a plain throw is not changed", async () => {
    const fns = [() => panic("later"), (frame) => frame.recover()];
    expect((await rejectionOf(call(fns, () => first("boom")))).stack).not.toMatch(firstLine);
    await rejectionOf(call([(frame) => raise(frame.recover())], () => first(ErrBody)));
    expect(ErrBody.stack).not.toMatch(firstLine);
  });

  test("a recovered call gives nil unless a result is set", async () => {
    expect(await call([(frame) => frame.recover()], () => panic(1))).toBe(nil);
  });
});

test("concurrent calls do not see each other", async () => {
  const task = (name, fails) =>
    withDefer(async (defer) => {
      defer(async (frame) => (frame.result = [name, await tick(0).then(frame.recover)]));
      await tick();
      if (fails) panic(name);
    });
  expect(await Promise.all([task("a", true), task("b", false), task("c", true)])).toEqual([
    ["a", "a"],
    ["b", nil],
    ["c", "c"],
  ]);
});

test("an async deferred function under a sync body is an error that cannot be recovered", () => {
  const log = [];
  const err = thrownBy(() =>
    withDefer((defer) => {
      defer((frame) => log.push(frame.recover()));
      defer(async () => log.push("started"));
    }),
  );
  expect(err).toEqual(
    new TypeError("withDefer: a deferred function is async, so the body must be too"),
  );
  expect(log).toEqual(["started", nil]);
});

test("a deferred function may defer another", () => {
  expect(withDefer((defer) => defer(() => defer((frame) => (frame.result = "inner"))))).toBe(
    "inner",
  );
});

test("defer refuses what it could never run", () => {
  expect(() => withDefer((defer) => defer(undefined))).toThrow(
    "defer: fn must be a function, got undefined",
  );
  expect(() => withDefer((defer) => defer)(() => 1)).toThrow("after its withDefer has finished");
});
