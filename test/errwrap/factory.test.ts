import { errors, errwrap, io, nil, os } from "errorf";
import { describe, expect, test } from "vitest";

const ef = errwrap.NewFactory("100%d");

describe.each([
  ["Error", ["%s"], "%s"],
  ["Errorf", ["n=%d", 1], "n=1"],
  ["FailedTo", ["%s"], "failed to %s"],
  ["FailedTof", ["read %[1]q", "a"], 'failed to read "a"'],
  ["Nil", ["%s"], "nil %s"],
  ["Empty", ["%s"], "empty %s"],
])("%s", (method, args, text) => {
  test("starts with the prefix, as text", () => {
    const { [method]: detached } = ef;
    expect(detached(...args).message).toBe(`100%d: ${text}`);
  });

  test("ends in the wrapped error, and unwraps to it", () => {
    const cause = new Error("50%s");
    const err = ef.Wrap(cause)[method](...args);
    expect([err.message, err.cause, errors.Unwrap(err)]).toEqual([
      `100%d: ${text}: 50%s`,
      cause,
      cause,
    ]);
  });

  test("gives nil when nil is wrapped", () => {
    expect([ef.Wrap(nil)[method](...args), ef.Wrap(undefined)[method](...args)]).toEqual([
      nil,
      nil,
    ]);
  });
});

test("Wrap leaves its factory as it was", () => {
  ef.Wrap(io.EOF);
  expect(errors.Unwrap(ef.Error("a"))).toBe(nil);
});

test("%w wraps in a plain factory", () => {
  expect(errors.Unwrap(ef.Errorf("%w", io.EOF))).toBe(io.EOF);
});

test("a derived factory's %w is found too, and Unwrap still gives the wrapped error", () => {
  const err = ef.Wrap(io.EOF).FailedTof("close (%w)", os.ErrClosed);
  expect(err.message).toBe("100%d: failed to close (file already closed): EOF");
  expect([errors.Is(err, os.ErrClosed), errors.Is(err, io.EOF), errors.Unwrap(err)]).toEqual([
    true,
    true,
    io.EOF,
  ]);
});

test("a bad format does not swallow the wrapped error", () => {
  expect(ef.Wrap(io.EOF).Errorf("%d %").message).toBe("100%d: %!d(MISSING) %!(NOVERB): EOF");
});

test("wrapping twice keeps both errors", () => {
  const err = ef.Wrap(os.ErrClosed).Wrap(io.EOF).Error("a");
  expect([err.message, err.errors]).toEqual([
    "100%d: a: file already closed: EOF",
    [os.ErrClosed, io.EOF],
  ]);
});

test("after two wraps, Unwrap gives the last", () => {
  expect(errors.Unwrap(ef.Wrap(os.ErrClosed).Wrap(io.EOF).Error("a"))).toBe(io.EOF);
});

test("a thrown value that is no error is kept", () => {
  expect(ef.Wrap(0).Error("a").cause.value).toBe(0);
});

test("an empty prefix adds nothing", () => {
  expect(errwrap.NewFactory("").Nil("a").message).toBe("nil a");
});

test("the result is nil only if every Wrap was given nil", () => {
  const factory = errwrap.NewFactory("db");
  for (const wrapping of [factory.Wrap(io.EOF).Wrap(nil), factory.Wrap(nil).Wrap(io.EOF)]) {
    const err = wrapping.FailedTo("commit");
    expect([err.message, errors.Unwrap(err)]).toEqual(["db: failed to commit: EOF", io.EOF]);
  }
  expect(factory.Wrap(nil).Wrap(undefined).FailedTo("commit")).toBe(nil);
  const both = factory.Wrap(io.EOF).Wrap(io.ErrShortWrite).Wrap(nil).Error("a");
  expect(errors.Unwrap(both)).toBe(io.ErrShortWrite);
});
