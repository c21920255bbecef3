import { runInNewContext } from "node:vm";
import { errors, fmt, io, nil } from "errorf";
import { expect, test } from "vitest";

class Target extends Error {}
const wrap = (err) => fmt.Errorf("context: %w", err);

test("As finds the first instance, subclasses included", () => {
  const first = new (class extends Target {})();
  expect(errors.As(errors.Join(wrap(first), new Target()), Target)).toBe(first);
  expect(errors.As(wrap(io.EOF), Target)).toBe(nil);
  expect(errors.As(io.EOF, Error)).toBe(io.EOF);
});

test("As tells classes from guards, however they are written", () => {
  class Field {
    Error = () => "field";
  }
  function OldStyle() {}
  OldStyle.prototype = Object.create(Error.prototype);
  function isField(err) {
    return err instanceof Field;
  }
  const [field, old] = [new Field(), new OldStyle()];
  for (const target of [Field, isField, isField.bind(null), (err) => isField(err)]) {
    expect(errors.As(wrap(field), target)).toBe(field);
  }
  expect(errors.As(wrap(old), OldStyle)).toBe(old);
});

test("whatever instanceof accepts is a class", () => {
  const hasInstance = { value: (err) => err === io.EOF };
  for (const holder of [function () {}, () => expect.unreachable(), {}]) {
    const target = Object.defineProperty(holder, Symbol.hasInstance, hasInstance);
    expect([errors.As(wrap(io.EOF), target), errors.As(wrap(nil), target)]).toEqual([io.EOF, nil]);
  }
  const found = new Target();
  expect(errors.As(wrap(found), Target.bind(null))).toBe(found);
});

test("a guard from another realm is still a guard", () => {
  expect(errors.As(wrap(io.EOF), runInNewContext("(e) => e.message === 'EOF'"))).toBe(io.EOF);
});

test("As finds another realm's built-in errors, but not its namesakes of a user's class", () => {
  const foreign = runInNewContext("new TypeError('a')");
  expect([errors.As(wrap(foreign), TypeError), errors.As(foreign, Error)]).toEqual([
    foreign,
    foreign,
  ]);
  expect(errors.As(foreign, RangeError)).toBe(nil);
  expect(errors.As(runInNewContext("new (class Target extends Error {})()"), Target)).toBe(nil);
});

test("an As method offers a stand-in, which must fit the target", () => {
  const standIn = new Target();
  const err = wrap({ Error: () => "legacy", As: () => standIn });
  expect(errors.As(err, Target)).toBe(standIn);
  expect(errors.As(err, (e) => e === standIn)).toBe(standIn);
  expect(errors.As(err, TypeError)).toBe(nil);
  expect(errors.As({ Error: () => "", As: () => true }, Target)).toBe(nil);
});

test("AsType adds whether it found one", () => {
  const target = new Target();
  expect(errors.AsType(wrap(target), Target)).toEqual([target, true]);
  expect(errors.AsType(nil, Target)).toEqual([nil, false]);
});

test.each([io.EOF, nil, undefined, {}, "Target"])("a target of %s points to Is", (target) => {
  for (const as of [errors.As, errors.AsType]) {
    expect(() => as(nil, target)).toThrow(TypeError);
    expect(() => as(io.EOF, target)).toThrow("use errors.Is");
  }
});
