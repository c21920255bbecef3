// A clone shares our prototypes, but has none of the hidden state. compat/ has real libraries' clones.

import { errors, errwrap, fmt, io, net, panic, syscall } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { NewCodec } from "errorf/wire";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../../support/errors.ts";

const codec = NewCodec();
const decoded = (err) => codec.Decode(codec.Encode(err));

/** Errors of every kind, and whether each wraps `io.EOF` as its cause. */
const kinds = [
  ["New", errors.New("boom"), false],
  ["%w", fmt.Errorf("a: %w", io.EOF), true],
  ["several %w", fmt.Errorf("%w %w", io.ErrShortWrite, io.ErrNoProgress), false],
  ["Join", errors.Join(io.ErrShortWrite), false],
  ["From", errors.From({ message: "boom", cause: io.EOF }), true],
  ["a panic", thrownBy(() => panic(io.EOF)), true],
  ["an errno", syscall.EMFILE, false],
  ["a net.Error", errors.As(new TypeError("fetch failed", { cause: io.EOF }), net.Error), true],
  ["the factory", errwrap.NewFactory("a").Wrap(io.EOF).Error("b"), true],
  ["pkg.New", pkg.New("boom"), false],
  ["pkg.Wrap", pkg.Wrap(io.EOF, "a"), true],
  ["pkg.WithMessage", pkg.WithMessage(io.EOF, "a"), true],
  ["a decoded error", decoded(errors.New("boom")), false],
  ["a decoded wrap", decoded(fmt.Errorf("a: %w", io.EOF)), true],
  ["a decoded TypeError", decoded(new TypeError("a", { cause: io.EOF })), true],
];

function withProperties(err, keys) {
  const clone = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(err));
  for (const key of keys) Object.defineProperty(clone, key, { value: err[key] });
  return clone;
}

describe.each([
  [
    "its own properties but no symbols",
    (err) => withProperties(err, Object.getOwnPropertyNames(err)),
    true,
  ],
  ["the message and the cause", (err) => withProperties(err, ["message", "stack", "cause"]), true],
  ["the message alone", (err) => withProperties(err, ["message"]), false],
])("a clone that has %s", (_, clone, hasCause) => {
  test.each(kinds)("can be searched, printed, reported and sent: %s", (_, err, wraps) => {
    const copy = clone(err);
    for (const it of [copy, decoded(copy)]) {
      expect([fmt.Sprint(it), errors.Is(it, io.EOF)]).toEqual([err.message, wraps && hasCause]);
      expect(errors.As(it, RangeError)).toBe(null);
      expect(errors.As(it, net.Error)?.Timeout() ?? false).toBe(false);
      expect(errors.As(it, net.Error)?.Temporary() ?? false).toBeTypeOf("boolean");
      for (const text of [fmt.Sprintf("%+v", it), errors.Report(it)]) {
        expect(text).not.toMatch(/%!|threw/);
        for (const word of err.message.split(/: | /)) expect(text).toContain(word);
      }
    }
  });
});

test.each(kinds.filter(([name]) => name.startsWith("pkg")))(
  "a clone of %s has the same %%+v",
  (_, err) => {
    expect(fmt.Sprintf("%+v", withProperties(err, ["message", "stack", "cause"]))).toBe(
      fmt.Sprintf("%+v", err),
    );
  },
);
