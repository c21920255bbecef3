// Messages, Cause and the layout of %+v are compared with the Go module by the conformance cases.

import { errors, fmt, io, nil } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { expect, test } from "vitest";

test("undefined is nil", () => {
  for (const fn of [
    pkg.Wrap,
    pkg.Wrapf,
    pkg.WithMessage,
    pkg.WithMessagef,
    pkg.WithStack,
    pkg.Cause,
  ]) {
    expect(fn(undefined, "a")).toBe(nil);
  }
});

test.each([[{ status: 503, token: "abc" }], [{ message: "busy" }], [[io.EOF]]])(
  "each wrapper converts %j as %%w and errors.From do",
  (value) => {
    const { message } = errors.From(value);
    expect(fmt.Errorf("a: %w", value).message).toBe(`a: ${message}`);
    expect(pkg.WithStack(value).message).toBe(message);
    for (const wrap of [pkg.Wrap, pkg.Wrapf, pkg.WithMessage, pkg.WithMessagef]) {
      const err = wrap(value, "a");
      expect(err.message).toBe(`a: ${message}`);
      expect(pkg.Cause(err).value).toBe(value);
      expect(errors.Is(err, io.EOF)).toBe(Array.isArray(value));
    }
  },
);

test("Cause stops at a %w wrapper or a native cause, and Is does not", () => {
  for (const wrapper of [fmt.Errorf("%w", io.EOF), new Error("a", { cause: io.EOF })]) {
    const err = pkg.Wrap(wrapper, "b");
    expect([pkg.Cause(err) === wrapper, pkg.Is(err, io.EOF)]).toEqual([true, true]);
  }
});

test("Cause follows a user's method, and ends on a cycle", () => {
  expect(pkg.Cause({ Error: () => "a", Cause: () => io.EOF })).toBe(io.EOF);
  const loop = { Error: () => "a", Cause: () => loop };
  expect(pkg.Cause(pkg.WithStack(loop))).toBe(loop);
});

test("%+v prints each stack, and shared frames once", () => {
  const inner = () => pkg.New("root");
  const middle = () => pkg.Wrap(inner(), "two\n    at lines");
  const outer = () => pkg.WithStack(middle());
  const lines = fmt.Sprintf("%+v", outer()).split("\n");
  const ours = lines.flatMap(
    (line) => /^root|^two|at (inner|middle|outer|lines)/.exec(line)?.[0] ?? [],
  );
  expect(ours).toEqual([
    "root",
    "at inner",
    "at middle",
    "at outer",
    "two",
    "at lines",
    "at middle",
    "at outer",
  ]);
  expect(new Set(lines).size).toBe(lines.length);
});

test("%+v shows the stack of a root that the library did not make", () => {
  const parse = () => new TypeError("bad");
  const print = (err) => fmt.Sprintf("%+v", pkg.WithMessage(err, "loading"));
  expect(print(parse())).toMatch(/^bad\n +at parse [^]*\nloading$/);
  expect(print(fmt.Errorf("a: %w", parse()))).toMatch(/^a: bad\n +at parse /);
  expect(print(fmt.Errorf("ours"))).toBe("ours\nloading");
});

test("%+v adds no stack to a root that formats itself", () => {
  const root = Object.assign(new Error("bad"), { Format: (state) => state.write("its own way") });
  expect(fmt.Sprintf("%+v", pkg.WithMessage(root, "loading"))).toBe("its own way\nloading");
});
