import assert from "node:assert/strict";
import { test } from "node:test";
import { deferring, errors, fmt, fs, io, nil, Try } from "errorf";
import { assertAs, assertIs } from "./assert-errors.ts";

const wrapped = fmt.Errorf("100%%: %w", new RangeError("root"));

for (const [what, check, message] of [
  [
    "another error",
    () => assertIs(wrapped, io.EOF),
    /^expected EOF, got:\n100%\n[^]*RangeError: root/,
  ],
  [
    "the same message",
    () => assertIs(errors.New("EOF"), io.EOF),
    /^expected EOF, got:\nEOF\n +at /,
  ],
  ["no error", () => assertIs(nil, io.EOF), /^expected EOF, got:\n<nil>$/],
  ["an error where none is expected", () => assertIs(io.EOF, nil), /^expected <nil>, got:\nEOF$/],
  ["a thrown string", () => assertIs("EOF", io.EOF), /^expected EOF, got:\nEOF$/],
  ["a whole Result", () => assertIs([nil, io.EOF], nil), /^expected <nil>, got:\n/],
  ["another class", () => assertAs(wrapped, fs.PathError), /^expected a PathError, got:\n100%\n/],
  ["no error of a class", () => assertAs(nil, RangeError), /^expected a RangeError, got:\n<nil>$/],
]) {
  test(`the helpers fail for ${what}`, () =>
    assert.throws(check, { code: "ERR_ASSERTION", message }));
}

test("the helpers find a failure and a failed clean-up", async () => {
  const [, err] = await Try(
    deferring(async (defer) => {
      defer(() => Promise.reject(io.ErrClosedPipe));
      throw wrapped;
    }),
  );
  assertIs(err, io.ErrClosedPipe);
  assert.equal(assertAs(err, RangeError), wrapped.cause);
});
