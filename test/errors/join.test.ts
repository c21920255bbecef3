import { errors, nil, panic } from "errorf";
import { expect, test } from "vitest";

const [a, b] = [errors.New("a"), new Error("b")];

test("Join drops nils, and gives nil if nothing is left", () => {
  expect([errors.Join(), errors.Join(nil, undefined)]).toEqual([nil, nil]);
  expect(errors.Join(nil, a, undefined, b)).toMatchObject({ message: "a\nb", errors: [a, b] });
});

test("Join gives an AggregateError, even of one", () => {
  expect(errors.Join(a)).toBeInstanceOf(AggregateError);
  expect(errors.Join(a).Unwrap()).toEqual([a]);
  expect(errors.Unwrap(errors.Join(a))).toBe(nil);
});

test("Join keeps a thrown value that is no error", () => {
  const joined = errors.Join(a, 0);
  expect([joined.message, joined.errors[1].value]).toEqual(["a\n0", 0]);
});

test("Join keeps the rest when an Error method fails", () => {
  const joined = errors.Join({ Error: () => panic("broken") }, a);
  expect(joined.message).toBe("%!v(PANIC=Error method: broken)\na");
});
