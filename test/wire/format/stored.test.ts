// Payloads that users may have stored. Every release must open them: add to the file, never change it.

import { readFileSync } from "node:fs";
import * as errorf from "errorf";
import * as wire from "errorf/wire";
import { expect, test } from "vitest";
import { codeBlocks } from "../../support/markdown.ts";
import { codec, ErrDuplicate, ErrRetry, QueryError, QuotaError } from "../app.ts";

const { context, errors, fmt, io, net, os, sql, syscall } = errorf;
const stored = JSON.parse(readFileSync("test/wire/version-1.json", "utf8"));
const decodeStored = (name) => codec.Decode(stored.payloads[name]);

test.each(Object.entries(stored.payloads))("%s opens, and is passed on whole", (_, payload) => {
  const err = codec.Decode(payload);
  expect([fmt.Sprint(err), errors.Is(err, wire.ErrMalformed)]).toEqual([
    payload.nodes[0].message,
    false,
  ]);
  const middle = wire.NewCodec({}, { stacks: true });
  expect(middle.Encode(middle.Decode(payload))).toEqual(payload);
});

test("each standard name is read as its value, and is still the one written", () => {
  for (const sentinel of stored.values) {
    const [prefix, name] = sentinel.split(".");
    const value = { ...errorf, wire }[prefix][name];
    expect(codec.Decode({ errorf: 1, nodes: [{ message: "", sentinel }] })).toBe(value);
    expect(codec.Encode(value).nodes[0].sentinel).toBe(sentinel);
  }
});

test("they answer as their senders did", () => {
  expect({ ...errors.As(decodeStored("keys"), QueryError) }).toEqual({
    Query: "users",
    Status: 503,
    Err: io.EOF,
  });
  expect(errors.Is(decodeStored("keys"), ErrRetry)).toBe(true);
  expect(errors.As(decodeStored("hooks"), QuotaError).max).toBe(5n);
  expect(errors.As(decodeStored("stand-in"), QuotaError).max).toBe(9n);
  expect(errors.Unwrap(decodeStored("principal"))).toBe(sql.ErrNoRows);
  expect(decodeStored("principal").errors).toEqual([ErrRetry, sql.ErrNoRows]);
  expect(errors.As(decodeStored("system"), os.LinkError)).toMatchObject({
    Old: "a",
    New: "b",
    Err: syscall.ENOENT,
  });
  expect(errors.As(decodeStored("os"), os.PathError)).toMatchObject({
    Op: "open",
    Path: "a",
    Err: syscall.EACCES,
  });
  expect(errors.As(decodeStored("errno"), syscall.Errno)).toBe(syscall.EISDIR);
  expect(errors.Is(decodeStored("not"), ErrDuplicate)).toBe(false);
  expect(errors.As(decodeStored("built-in"), DOMException).name).toBe("TimeoutError");
  expect(errors.Is(decodeStored("built-in"), context.DeadlineExceeded)).toBe(true);
  expect(errors.As(decodeStored("temporary"), net.Error).Temporary()).toBe(true);
  expect(errors.Report(decodeStored("stack"))).toBe("boom\n    at main (app.js:1:2)");
  expect(errors.Is(decodeStored("cut"), io.EOF)).toBe(true);
  expect(decodeStored("lists").Status).toEqual([null, io.EOF, null, io.EOF]);
  expect(decodeStored("repeats").errors).toEqual([io.EOF, io.EOF]);
  expect([decodeStored("aggregate").errors, decodeStored("aggregate").cause]).toEqual([
    ["a", io.EOF],
    ErrRetry,
  ]);
  expect([decodeStored("suppressed").error, decodeStored("suppressed").suppressed]).toEqual([
    io.EOF,
    "first",
  ]);
  expect([decodeStored("blank").message, String(decodeStored("blank"))]).toEqual(["", "Locked"]);
  expect({ ...decodeStored("lost") }).toEqual({ Query: "users", Err: decodeStored("lost").cause });
  expect(errors.Is(decodeStored("lost"), io.EOF)).toBe(true);
  expect({ ...decodeStored("non-finite") }).toEqual({
    Query: { range: [0, Infinity] },
    Status: NaN,
  });
});

const formatPage = readFileSync("docs/wire-format.md", "utf8");

test("the docs list each standard name", () => {
  const list = formatPage.split("\n## ").find((section) => section.startsWith("Standard names"));
  const listed = list.split("\n- ").flatMap((item) => {
    const [prefix, ...names] = Array.from(item.matchAll(/`(.+?)`/g), ([, word]) => word);
    return names.map((name) => prefix + name);
  });
  expect(stored.values.filter((name) => !listed.includes(name))).toEqual(
    stored.values.filter((name) => name.startsWith("syscall.") && name !== "syscall.ENOENT"),
  );
});

test("the first payload in the docs is one of them", () => {
  const [example] = codeBlocks(formatPage, "json");
  expect(JSON.parse(example)).toEqual(stored.payloads.keys);
});

test.each(codeBlocks(formatPage, "json"))("payload %# in the docs is well formed", (example) => {
  expect(errors.Is(wire.NewCodec().Decode(JSON.parse(example)), wire.ErrMalformed)).toBe(false);
});
