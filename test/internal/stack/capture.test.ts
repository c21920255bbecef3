import { errors, errwrap, fmt, io, Must, os, panic, Try } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { afterEach, describe, expect, test, vi } from "vitest";
import { framesOf, thrownBy } from "../../support/errors.ts";

const ef = errwrap.NewFactory("main");
const makers = {
  New: () => errors.New("a"),
  Sentinel: () => errors.Sentinel("a", () => false),
  From: () => errors.From("a"),
  Try: () =>
    Try(() => {
      throw "a";
    })[1],
  Join: () => errors.Join(io.EOF),
  Base: () => new os.PathError("open", "a", io.EOF),
  Errorf: () => fmt.Errorf("a"),
  ErrorfOne: () => fmt.Errorf("%w", io.EOF),
  ErrorfTwo: () => fmt.Errorf("%w %w", io.EOF, io.EOF),
  ErrorfLong: () => fmt.Errorf("%2000d", 1),
  factory: () => ef.Nil("a"),
  factoryWrap: () => ef.Wrap(io.EOF).Errorf("%w", os.ErrClosed),
  pkgNew: () => pkg.New("a"),
  pkgErrorf: () => pkg.Errorf("a"),
  pkgWrap: () => pkg.Wrap(io.EOF, "a"),
  pkgWrapf: () => pkg.Wrapf(io.EOF, "a"),
  pkgWithStack: () => pkg.WithStack(io.EOF),
  pkgWithMessage: () => pkg.WithMessage(io.EOF, "a"),
  pkgWithMessagef: () => pkg.WithMessagef(io.EOF, "a"),
};

const limit = Object.getOwnPropertyDescriptor(Error, "stackTraceLimit");
afterEach(() => {
  errors.CaptureStacks(true);
  Object.defineProperty(Error, "stackTraceLimit", limit);
});

describe.each(Object.entries(makers))("%s", (name, make) => {
  test("has a stack that starts at the caller", () => {
    const err = make();
    expect(err.stack.startsWith(`${err.name}: ${err.message}\n`)).toBe(true);
    expect(framesOf(err)[0]).toMatch(new RegExp(`at ${name} .*capture\\.test\\.ts`));
    expect(Object.getOwnPropertyDescriptor(Error, "stackTraceLimit")).toEqual(limit);
  });

  test("has as many frames as CaptureStacks says", () => {
    errors.CaptureStacks(2);
    expect(framesOf(make())).toEqual([expect.stringContaining(`at ${name} `), expect.any(String)]);
    expect(Object.getOwnPropertyDescriptor(Error, "stackTraceLimit")).toEqual(limit);
  });

  test("is itself what a prepareStackTrace hook gets", () => {
    const hook = vi.spyOn(Error, "prepareStackTrace").mockImplementation((e) => [String(e), e]);
    const err = make();
    const { stack } = err;
    hook.mockRestore();
    expect(stack[0]).toBe(`${err.name}: ${err.message}`);
    expect(stack[1]).toBe(err);
  });

  test("has only the header after CaptureStacks(false)", () => {
    errors.CaptureStacks(false);
    const err = make();
    expect(err.stack).toBe(`${err.name}: ${err.message}`);
    expect(Object.keys(err)).not.toContain("stack");
  });
});

test("CaptureStacks(false) leaves panics and other errors alone", () => {
  errors.CaptureStacks(false);
  for (const err of [new Error(), thrownBy(() => panic(1)), thrownBy(() => Must([0, io.EOF]))]) {
    expect(framesOf(err)[0]).toContain("capture.test.ts");
  }
});

test("an absent stackTraceLimit stays absent", () => {
  delete Error.stackTraceLimit;
  expect([errors.New("a").message, makers.Base().message]).toEqual(["a", "open a: EOF"]);
  expect("stackTraceLimit" in Error).toBe(false);
});

test("the limit is in force while the user's code runs", () => {
  const spy = { String: () => String(Error.stackTraceLimit) };
  expect(fmt.Errorf("%v", spy).message).toBe(String(limit.value));
});

test.each([-1, 1.5, NaN])("CaptureStacks(%s) is refused", (frames) => {
  expect(() => errors.CaptureStacks(frames)).toThrow("errors.CaptureStacks: ");
});
