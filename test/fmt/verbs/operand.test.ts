// What Go has no counterpart for. The conformance cases cover the rest.

import { runInNewContext } from "node:vm";
import { errors, fmt, panic } from "errorf";
import { expect, test } from "vitest";
import { revokedProxy } from "../../support/errors.ts";

class User {
  Name = "a";
  Size = 1;
}
const createErrorWithCode = (code) => Object.assign(new TypeError(), { code });

test.each([
  ["%v %+v %#v %T", new User(), '{a 1} {Name:a Size:1} User{Name:"a", Size:1} User'],
  ["%v %#v", { a: [1] }, "{[1]} Object{a:[]interface {}{1}}"],
  ["%+v %T", Object.assign(Object.create(null), { a: 1 }), "{a:1} Object"],
  ["%v %d %.1f %T", 1e6, "1000000 1000000 1000000.0 int"],
  ["%v %.1f %T", -0, "-0 -0.0 float64"],
  ["%d %+d %03d %x %o %b %q", -0, "0 +0 000 0 0 0 '\\x00'"],
  ["%d", [-0], "[0]"],
  ["%v %T", 2 ** 53, "9.007199254740992e+15 float64"],
  ["%d %x %T", -(2n ** 70n), "-1180591620717411303424 -400000000000000000 int64"],
  ["%s %v %T", Buffer.from("\ufeffa"), "\ufeffa [239 187 191 97] []uint8"],
  ["%v", new Uint8ClampedArray([1]), "[1]"],
  ["%v", Array(2), "[<nil> <nil>]"],
  [
    "%v %T",
    new Map([
      ["a", 0],
      [2, 0],
      [null, 0],
      [1.5, 0],
      [true, 0],
    ]),
    "map[<nil>:0 true:0 1.5:0 2:0 a:0] map[interface {}]interface {}",
  ],
  ["%s %q %x", "\ud800", '\ud800 "\\ud800" efbfbd'],
  ["%v %q %d", /a/, '/a/ "/a/" {%!d(string=/a/)}'],
  ["%v", { toString: () => "mine" }, "mine"],
  ["%v %T %d", Symbol("s"), "Symbol(s) symbol %!d(symbol=Symbol(s))"],
  ["%v %T %s", Math.max, "func max func %!s(func=func max)"],
  ["%v %+v %T %#v", new TypeError("a"), 'a a TypeError TypeError{message:"a"}'],
  [
    "%v",
    new AggregateError([
      new Error("a"),
      createErrorWithCode("EB"),
      new AggregateError([new Error("c")]),
    ]),
    "a\nEB\nc",
  ],
  ["%v", createErrorWithCode("ECODE"), "ECODE"],
  ["%v", new RangeError(), "RangeError"],
  ["%v", new DOMException("", "AbortError"), "AbortError"],
  ["%q", errors.New(""), '""'],
])("%s of %o", (format, value, expected) => {
  expect(fmt.Sprintf(format.replace(/%[^a-zT]*/g, "$&[1]"), value)).toBe(expected);
});

test("-0 serves as a width and a precision", () => {
  expect(fmt.Sprintf("%*X|%.*f", -0, -0, -0, 1.5)).toBe("0|2");
});

test("values from another realm format the same", () => {
  const source =
    "[{ a: 1 }, new Map([[1, 2]]), new Set([1]), new Uint8Array(1), new Error('e'), /r/]";
  expect(fmt.Sprint(runInNewContext(source))).toBe("[{1} map[1:2] [1] [0] e /r/]");
});

test("%p is stable for an object and differs between objects", () => {
  const [x, y] = [{}, {}];
  const [first, again, other] = fmt.Sprintf("%p %p %p", x, x, y).split(" ");
  expect(first).toMatch(/^0x[\da-f]+$/);
  expect([again === first, other === first]).toEqual([true, false]);
});

test("a throwing getter costs only its own field", () => {
  const value = {
    get a() {
      throw new Error("no");
    },
    b: 2,
  };
  expect(fmt.Sprintf("%+v", value)).toBe("{a:%!v(PANIC=no) b:2}");
  expect(fmt.Sprint([revokedProxy(), 1])).toMatch(/^\[%!v\(PANIC=.*revoked.*\) 1\]$/);
});

test("a thrown value that cannot be printed gives its type", () => {
  const value = {
    String() {
      throw this;
    },
  };
  expect(fmt.Sprint(value)).toBe("%!v(PANIC=String method: %!v(CYCLE))");
  const other = {
    String() {
      throw { String: () => panic("again") };
    },
  };
  expect(fmt.Sprint(other)).toBe("%!v(PANIC=String method: %!v(PANIC=String method: panic))");
});

test("a method may print its own value in another way", () => {
  const value = {
    Format(state, verb) {
      if (verb === "v") fmt.Fprintf(state, "<%s>", this);
      else state.Write("plain");
    },
  };
  expect(fmt.Sprint(value)).toBe("<plain>");
});

test("an empty error that is its own cause gives its name", () => {
  const err = new TypeError();
  err.cause = err;
  expect(fmt.Sprint(err)).toBe("TypeError");
});

test.each([
  ["%.0f %.0f %.0f %.0f", [0.5, 1.5, 2.5, -2.5], "0 2 2 -2"],
  ["%.2f %.2f", [0.125, 0.375], "0.12 0.38"],
  ["%.1e %.2g", [1250, 1.25], "1.2e+03 1.2"],
  ["%.1x %.1x", [1.03125, 1.09375], "0x1.0p+00 0x1.2p+00"],
])("%s rounds a tie to even", (format, args, text) => {
  expect(fmt.Sprintf(format, ...args)).toBe(text);
});

test.each(["", "0", "__proto__", "constructor", "\ud800"])(
  "the format %j is printed as it is, twice",
  (format) => {
    expect([fmt.Sprintf(format), fmt.Sprintf(format)]).toEqual([format, format]);
  },
);
