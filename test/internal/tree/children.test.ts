import { errors, fmt, io, nil, Try } from "errorf";
import { expect, test } from "vitest";

const [first, second] = [new TypeError("first"), new RangeError("second")];

test("errors may be a method, and the cause is still what Unwrap returns", () => {
  const err = Object.assign(new Error("2 errors"), {
    errors: () => [first, second],
    cause: () => first,
  });
  expect([...errors.All(err)]).toEqual([err, first, second]);
  expect(errors.Unwrap(err)).toBe(first);
  expect(errors.Report(err)).not.toContain("seen before");
});

test("an errors method that throws or returns no list wraps nothing", () => {
  for (const method of [(field) => field.length, () => 2]) {
    const err = Object.assign(new Error("invalid", { cause: io.EOF }), { errors: method });
    expect([...errors.All(err)]).toEqual([err, io.EOF]);
  }
});

test("errors may be a record, of which only the errors count", () => {
  const record = { name: first, note: "text", age: second };
  const err = Object.assign(new Error("invalid", { cause: io.EOF }), { errors: record });
  expect([...errors.All(err)]).toEqual([err, first, second, io.EOF]);
  expect(errors.Unwrap(err)).toBe(io.EOF);
});

test("a cause that is an array is a list, so Unwrap returns nil", () => {
  const err = new Error("batch", { cause: [first, 7, second] });
  expect([[...errors.All(err)], errors.Unwrap(err)]).toEqual([[err, first, second], nil]);
});

function failTwice(bodyFailure, disposalFailure) {
  const stack = new DisposableStack();
  for (const failure of [disposalFailure, bodyFailure]) {
    stack.defer(() => {
      throw failure;
    });
  }
  return Try(() => stack.dispose())[1];
}

test.each([
  [first, second, "second\nfirst"],
  ["text", { token: "secret" }, '{"token":"..."}\ntext'],
  [failTwice(io.EOF, first), second, "second\nfirst\nEOF"],
])("a SuppressedError with the stock message has both texts: %#", (body, disposal, text) => {
  const err = failTwice(body, disposal);
  expect(fmt.Errorf("importing: %w", err).message).toBe(`importing: ${text}`);
  expect([fmt.Sprint(err), errors.Join(err).message]).toEqual([text, text]);
});

test("a SuppressedError keeps a message of its own, and a compiler's stock one is replaced", () => {
  const getText = (message) => fmt.Sprint(new SuppressedError(first, second, message));
  expect(getText("closing failed")).toBe("closing failed");
  expect(getText("An error was suppressed during disposal.")).toBe("first\nsecond");
});
