import { errors, fmt, io, nil, syscall } from "errorf";
import { NewCodec } from "errorf/wire";
import { expect, test } from "vitest";

const ErrDuplicate = errors.Sentinel("duplicate key", (err) => err.code === "23505");
const codec = NewCodec({ "app.ErrDuplicate": ErrDuplicate });
const dup = Object.freeze({ message: "dup", code: "23505" });
const messages = (err) => Array.from(errors.All(err), (link) => link.message);

test.each([
  ["a cause", new Error("a", { cause: dup })],
  ["a member", new AggregateError([1, dup], "a")],
  ["the cause of another", { message: "a", cause: dup }],
  ["a member of another", { message: "a", errors: [dup] }],
  ["an event's error", { message: "a", type: "error", error: dup }],
  ["what Unwrap gives", Object.assign(new Error("a"), { Unwrap: () => dup })],
  ["a member of what Unwrap gives", Object.assign(new Error("a"), { Unwrap: () => [dup] })],
])("an error-like object counts as %s, for every function", (_, err) => {
  const decoded = codec.Decode(JSON.parse(JSON.stringify(codec.Encode(err))));
  for (const it of [err, errors.From(err), decoded]) {
    expect([errors.Is(it, ErrDuplicate), messages(it)]).toEqual([true, ["a", "dup"]]);
    expect(errors.As(it, (link) => link.code === "23505")).toBeInstanceOf(Error);
    expect(errors.Report(it)).toContain("dup");
  }
  expect(errors.Is(err, dup)).toBe(true);
  expect(errors.Is(err, { ...dup })).toBe(false);
});

test("Unwrap and All give the same error for it", () => {
  const err = { message: "a", cause: dup };
  expect(errors.Unwrap(err)).toBe([...errors.All(err)][1]);
  expect(errors.Unwrap(err).value).toBe(dup);
  expect(errors.Unwrap({ message: "a", cause: io.EOF })).toBe(io.EOF);
});

test("a cycle of them ends", () => {
  const a = { message: "a" };
  a.cause = { message: "b", errors: [a] };
  expect([messages(a), errors.Is(a, io.EOF), errors.As(a, TypeError)]).toEqual([
    ["a", "b"],
    false,
    nil,
  ]);
});

test("a change to it is seen", () => {
  const cause = { message: "a", code: "EPIPE" };
  const err = new Error("b", { cause });
  expect(errors.Is(err, syscall.EPIPE)).toBe(true);
  cause.code = "ENOENT";
  expect([errors.Is(err, syscall.EPIPE), errors.Is(err, syscall.ENOENT)]).toEqual([false, true]);
});

test("a list of details does not hide the cause beside it", () => {
  const err = Object.assign(new Error("invalid"), { errors: [dup], original: io.EOF });
  for (const it of [err, codec.Decode(codec.Encode(err))]) {
    expect([messages(it), errors.Unwrap(it)]).toEqual([["invalid", "dup", "EOF"], io.EOF]);
  }
});

test("an event with no message reads as its error", () => {
  expect(fmt.Errorf("a: %w", { type: "error", message: "", error: io.EOF }).message).toBe("a: EOF");
});

test("the error that stands in for it has its data as fields, but not its stack", () => {
  const cause = { message: "a", stack: "s", status: 503 };
  expect({ ...errors.Unwrap(new Error("b", { cause })) }).toEqual({ status: 503 });
});
