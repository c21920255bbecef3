// What deferred functions do to the named error is compared with Go by the conformance cases.

import { deferring, errors, fmt, io, Must, nil, panic, withDefer } from "errorf";
import { describe, expect, test } from "vitest";
import { rejectionOf, thrownBy } from "../support/errors.ts";

const [ErrBody, ErrClose] = [new Error("body"), new Error("close")];
const raise = (value) => {
  throw value;
};
const fail = (frame) => (frame.err = ErrClose);

describe.each([
  ["sync", async (fn, body) => deferring((defer) => (defer(fn), body()))],
  ["async", (fn, body) => deferring(async (defer) => (defer(async (f) => fn(await f)), body()))],
])("%s", (_, call) => {
  test.each([
    [nil, ErrClose],
    [ErrBody, ErrClose],
    [Object.freeze([1, nil]), [1, ErrClose]],
    [Object.freeze([1, 2, ErrBody]), [1, 2, ErrClose]],
  ])("frame.err is the error of %o", async (result, want) => {
    expect(await call(fail, () => result)).toEqual(want);
  });

  test("a result that nothing assigns to is returned as it is", async () => {
    for (const result of [[1, ErrBody], undefined, 0]) {
      expect(
        await call(
          (frame) => frame.err,
          () => result,
        ),
      ).toBe(result);
    }
  });

  test.each([[ErrBody], ["text"], [undefined], [thrownBy(() => panic("boom"))]])(
    "while %o is being thrown, frame.err is that value as an error",
    async (value) => {
      let seen;
      const thrown = await rejectionOf(
        call(
          (frame) => (seen = frame.err),
          () => raise(value),
        ),
      );
      expect(thrown).toBe(value);
      expect(seen).toBeInstanceOf(Error);
      expect(value instanceof Error ? seen : seen.value).toBe(value);
    },
  );

  test.each([
    ["nil", () => nil],
    ["the throw", (err) => err],
    ["a join of it and nil", (err) => errors.Join(err, nil)],
    ["its cause", (err) => errors.Unwrap(err)],
  ])("assigning %s throws the very same value on", async (_, edit) => {
    for (const value of [fmt.Errorf("a: %w", ErrBody), "text"]) {
      const assign = (frame) => (frame.err = edit(frame.err));
      expect(await rejectionOf(call(assign, () => raise(value)))).toBe(value);
    }
  });

  test.each([
    ["assigned", fail, "close\nbody"],
    ["joined", (frame) => (frame.err = errors.Join(frame.err, ErrClose)), "body\nclose"],
    ["wrapped", (frame) => (frame.err = fmt.Errorf("%w, %w", frame.err, ErrClose)), "body, close"],
    ["thrown", () => raise(ErrClose), "body\nclose"],
    ["thrown joined", (frame) => raise(errors.Join(frame.err, ErrClose)), "body\nclose"],
    ["assigned and cleared", (frame) => (fail(frame), (frame.err = nil)), "close\nbody"],
  ])("a new failure that is %s is thrown with the first, each once", async (_, fn, message) => {
    const err = await rejectionOf(call(fn, () => raise(ErrBody)));
    expect([err.message, errors.Is(err, ErrBody), errors.Is(err, ErrClose)]).toEqual([
      message,
      true,
      true,
    ]);
  });

  const returned = Object.freeze({ code: "23505", message: "duplicate sku" });

  test.each([[[nil]], [[undefined]], [[0]], [[0n]], [[""]], [[false]], [[nil, 0, ""]]])(
    "an object with a message after %o is the failure",
    async (zeros) => {
      const body = () => [...zeros, returned];
      let seen;
      expect((await call((frame) => (seen = frame.err), body)).at(-1)).toBe(returned);
      expect(seen).toBeInstanceOf(Error);
      expect([seen.message, seen.code, seen.value]).toEqual(["duplicate sku", "23505", returned]);

      const join = (frame) => (frame.err = errors.Join(frame.err, ErrClose));
      for (const both of [
        (await call(join, body)).at(-1),
        await rejectionOf(call(() => raise(ErrClose), body)),
      ]) {
        expect([both.message, errors.Is(both, returned)]).toEqual(["duplicate sku\nclose", true]);
      }
      expect(await call((frame) => (frame.err = nil), body)).toEqual([...zeros, nil]);
      const reassign = (frame) => (frame.err = frame.err ?? ErrClose);
      expect((await call(reassign, body)).at(-1)).toBe(returned);
    },
  );

  test.each([
    [returned],
    [[returned]],
    [[200, returned]],
    [[nil, "a", returned]],
    [[nil, { code: 1 }]],
  ])("%j is data", async (result) => {
    let seen;
    expect(
      await call(
        (frame) => (seen = frame.err),
        () => result,
      ),
    ).toBe(result);
    expect(seen).toBe(nil);
  });

  test.each([[undefined], [7], [[]], [[1, 2]]])(
    "an assigned error is thrown if %o has no slot for it",
    async (result) => expect(await rejectionOf(call(fail, () => result))).toBe(ErrClose),
  );

  test("such an error can be read, wrapped and cleared before the call ends", async () => {
    const wrap = (frame) => (fail(frame), (frame.err = fmt.Errorf("saving: %w", frame.err)));
    expect((await rejectionOf(call(wrap, () => 7))).message).toBe("saving: close");
    const clear = (frame) => (fail(frame), (frame.err = nil));
    expect(await call(clear, () => 7)).toBe(7);
  });

  test("such an error is kept when the deferred function then throws", async () => {
    const failTwice = (frame) => (fail(frame), raise(io.EOF));
    expect((await rejectionOf(call(failTwice, () => 7))).errors).toEqual([ErrClose, io.EOF]);
  });

  class HttpError extends Error {}

  test.each([
    ["%w", (err) => fmt.Errorf("saving: %w", err)],
    ["a class", (cause) => new HttpError("not found", { cause })],
    ["%w beside %v", (err) => fmt.Errorf("%w (rollback: %v)", err, ErrClose)],
    ["%w beside %w", (err) => fmt.Errorf("%w (rollback: %w)", err, ErrClose)],
  ])("an assigned wrap by %s is thrown", async (_, wrap) => {
    for (const body of [() => raise(ErrBody), () => raise("text"), () => panic({ id: 7 })]) {
      let assigned;
      const assign = (frame) => (frame.err = assigned = wrap(frame.err));
      expect(await rejectionOf(call(assign, body))).toBe(assigned);
    }
  });

  const comment = Object.freeze({ id: 1, message: "Thanks!" });

  test.each([
    ["read", (frame) => frame.err, "Thanks!"],
    ["wrapped", (frame) => (frame.err = fmt.Errorf("a: %w", frame.err)), "a: Thanks!"],
    ["cleared", (frame) => (frame.err = nil), "Thanks!"],
    ["replaced", fail, "close\nThanks!"],
  ])("an object with no code makes the call throw once frame.err is %s", async (_, fn, text) => {
    const err = await rejectionOf(call(fn, () => [undefined, comment]));
    expect([err.name, err.cause.message, errors.Is(err, comment)]).toEqual([
      "TypeError",
      text,
      true,
    ]);
    expect(err.message).toMatch(/errors\.From\(object\).*\[values, nil\]/);
  });

  test("that object is returned if nothing uses frame.err, and both remedies work", async () => {
    const result = [undefined, comment];
    expect(
      await call(
        () => {},
        () => result,
      ),
    ).toBe(result);
    const read = (frame) => frame.err;
    expect(await call(read, () => [result, nil])).toEqual([result, nil]);
    expect((await call(read, () => [nil, errors.From(comment)]))[1].value).toBe(comment);
  });
});

test("an earlier deferred function's throw is frame.err too, and the returned error is kept", () => {
  let seen;
  const err = thrownBy(() =>
    deferring((defer) => {
      defer((frame) => ((seen = frame.err), (frame.err = nil)));
      defer(() => raise(ErrClose));
      return [0, ErrBody];
    }),
  );
  expect([seen, err.errors]).toEqual([ErrClose, [ErrBody, ErrClose]]);
});

test("a returned wrap of what is then thrown keeps its words", () => {
  const err = thrownBy(() =>
    deferring((defer) => (defer(() => raise(io.EOF)), fmt.Errorf("reading: %w", io.EOF))),
  );
  expect(err.message).toBe("reading: EOF");
});

test("an error whose Unwrap throws is joined like any other", () => {
  const broken = Object.assign(new Error("broken"), { Unwrap: () => raise(io.EOF) });
  expect(thrownBy(() => deferring((defer) => (defer(fail), raise(broken)))).message).toBe(
    "close\nbroken",
  );
});

test("withDefer's frame has no err, and using it loses no failure", () => {
  for (const [use, cause] of [
    [fail, ErrClose],
    [(frame) => frame.err, ErrBody],
  ]) {
    const err = thrownBy(() =>
      withDefer((defer) => (defer((frame) => (frame.recover(), use(frame))), raise(ErrBody))),
    );
    expect([err.name, err.cause]).toEqual(["TypeError", cause]);
    expect(err.message).toContain("frame.result");
  }
});

test.each([
  ["assigned", fail, "close\nboom"],
  ["joined", (frame) => (frame.err = errors.Join(frame.err, ErrClose)), "boom\nclose"],
])("an outer recover still gets the value of a panic, to which a failure is %s", (_, fn, text) => {
  const recovered = withDefer((defer) => {
    defer((frame) => (frame.result = [frame.recover(), frame.failure.message]));
    deferring((defer) => (defer(fn), panic("boom")));
  });
  expect(recovered).toEqual(["boom", text]);
});

test("what is thrown is a native error, even if what was assigned is not", () => {
  const assign = (frame) => {
    const both = [frame.err, ErrClose];
    frame.err = { Error: () => "both", Unwrap: () => both };
  };
  expect(thrownBy(() => deferring((defer) => (defer(assign), raise(ErrBody))))).toBeInstanceOf(
    Error,
  );
});

test("mistakes name the function", () => {
  expect(() => deferring(io.EOF)).toThrow("deferring: body must be a function, got [object Error]");
  expect(thrownBy(() => deferring((defer) => defer(async () => 1))).message).toMatch(
    /^deferring: /,
  );
});

test("a returned object that a deferred function then throws is thrown once", () => {
  const result = [nil, { message: "duplicate sku" }];
  const thrown = (fn) => thrownBy(() => deferring((defer) => (defer(fn), result)));
  expect(thrown(() => Must(result))).toMatchObject({ name: "panic", message: "duplicate sku" });
  expect(thrown(() => raise(result[1]))).toBe(result[1]);
});

test("a returned error that was made from the thrown object is kept", () => {
  const object = { message: "m" };
  const returned = Object.assign(errors.From(object), { cause: io.EOF });
  for (const result of [returned, [nil, returned]]) {
    const err = thrownBy(() => deferring((defer) => (defer(() => raise(object)), result)));
    expect(errors.Is(err, io.EOF)).toBe(true);
  }
});

test.each([
  ["a thrown error", () => raise(ErrBody), ErrBody],
  ["a thrown string", () => raise("boom"), "boom"],
  ["a panic", () => panic(io.EOF), io.EOF],
])("an outer recover gets the value of %s that was only wrapped", (_, body, expected) => {
  const wrap = (frame) => (frame.err = fmt.Errorf("saving: %w", frame.err));
  const [value, failure] = withDefer((defer) => {
    defer((frame) => (frame.result = [frame.recover(), frame.failure]));
    deferring((defer) => (defer(wrap), defer(wrap), body()));
  });
  expect(value).toBe(expected);
  expect(failure.message).toMatch(/^saving: saving: /);
});

test.each([
  ["throw", (err) => () => raise(err)],
  ["join", (err) => (frame) => (frame.err = errors.Join(frame.err, err))],
  ["assign", (err) => (frame) => (frame.err = err)],
])("when many deferred functions %s, each error is unwrapped a fixed number of times", (_, use) => {
  let unwrapCount = 0;
  const failures = Array.from({ length: 3000 }, (_, i) =>
    Object.assign(new Error(`close ${i}`), { Unwrap: () => (unwrapCount++, nil) }),
  );
  const err = thrownBy(() =>
    deferring((defer) => (failures.forEach((it) => defer(use(it))), raise(ErrBody))),
  );
  expect(unwrapCount).toBeLessThanOrEqual(2 * failures.length);
  expect(new Set(errors.All(err)).isSupersetOf(new Set([ErrBody, ...failures]))).toBe(true);
});
