import { errors, fmt, nil } from "errorf";
import { expect, test } from "vitest";

const [a, b] = [errors.New("a"), new Error("b")];

test("one %w becomes the cause, which stays as it was", () => {
  const before = Object.getOwnPropertyDescriptors(b);
  const err = fmt.Errorf("%v, %w", a, b);
  expect([err.message, err.cause, err instanceof AggregateError]).toEqual(["a, b", b, false]);
  expect(Object.getOwnPropertyDescriptors(b)).toEqual(before);
});

test.each([
  ["%[2]w %[1]w", [a, b], "b a", [a, b]],
  ["%[1]w %[1]w", [a], "a a", [a]],
  ["%w %w", [a, a], "a a", [a, a]],
  ["%w %w", [nil, a], "%!w(<nil>) a", [a]],
])("%s makes an AggregateError", (format, args, message, list) => {
  const err = fmt.Errorf(format, ...args);
  expect(err).toBeInstanceOf(AggregateError);
  expect([err.message, err.errors, errors.Unwrap(err)]).toEqual([message, list, nil]);
});

test.each([
  [nil, "%!w(<nil>)"],
  [undefined, "%!w(<nil>)"],
  ["text", "%!w(string=text)"],
])("%%w of %s wraps nothing", (operand, message) => {
  const err = fmt.Errorf("%w", operand);
  expect([err.message, "cause" in err, errors.Unwrap(err)]).toEqual([message, false, nil]);
});

test("%w wraps only in Errorf, not in a Sprintf that it calls", () => {
  const inner = { String: () => fmt.Sprintf("%w", a) };
  expect(fmt.Errorf("%v", inner).message).toBe("%!w(*errors.errorString=&{a})");
});

test("an operand's text is never read as a format", () => {
  expect(fmt.Errorf("%s: %w", "%d", errors.New("%w")).message).toBe("%d: %w");
});

test("a format that is no string gets a diagnostic", () => {
  expect(fmt.Errorf(b, 1).message).toBe("%!(BADFORMAT Error=b, int=1)");
});
