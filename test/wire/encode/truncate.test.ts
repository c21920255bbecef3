// What is truncated, and in which order, when an error is larger than `maxBytes`.

import { errors, fmt, io } from "errorf";
import * as wire from "errorf/wire";
import { expect, test } from "vitest";
import { send } from "../app.ts";

const ErrEmpty = errors.New("empty");

class RowError extends Error {
  Is(target) {
    return target === ErrEmpty && !this.body;
  }
}

const table = {
  "app.ErrEmpty": ErrEmpty,
  "app.RowError": wire.Type(RowError, ["row", "body", "extra"]),
};
const codec = wire.NewCodec(table);
const createCodec = (maxBytes, stacks) => wire.NewCodec(table, { maxBytes, stacks });
const createRowError = (message, fields) =>
  Object.assign(new RowError(message), { body: "b" }, fields);
const listLosses = (err, by = codec) => by.Encode(err).nodes.map((node) => node.lost);
const createRange = (length) => Array.from({ length }, (_, i) => i);

test("of 2,000 members, the first arrive whole, and all do with a larger maxBytes", () => {
  const message = (row) => `row ${row}: the field "email" must be a valid address, and is not`;
  const all = errors.Join(...createRange(2000).map((row) => createRowError(message(row), { row })));
  const err = fmt.Errorf("import: %w", all);
  const getRows = (by) => send(err, by).cause.errors.filter((it) => it instanceof RowError);
  const rows = getRows(codec);
  expect(rows.length).toBeGreaterThan(1700);
  expect(rows.map((it) => [it.row, it.message])).toEqual(
    createRange(rows.length).map((row) => [row, message(row)]),
  );
  expect(getRows(createCodec(320_000))).toHaveLength(2000);
});

test("a wrapper's message is shortened before a leaf's", () => {
  const err = fmt.Errorf("a: %w", createRowError("x".repeat(140_000), { row: 7 }));
  expect(listLosses(err)).toEqual([["message"], undefined]);
  expect(errors.As(send(err, codec), RowError)).toMatchObject({ row: 7, body: "b" });
  expect(send(err, codec).message).toMatch(/^a: x{50000,} … x+$/);
});

test("the outermost wrapper is the last to be shortened", () => {
  const err = fmt.Errorf("a: %w", fmt.Errorf("b: %w", errors.New("x".repeat(100_000))));
  expect(listLosses(err)).toEqual([undefined, ["message"], undefined]);
});

test("long leaves share the remaining bytes equally", () => {
  const err = new AggregateError(
    [1e3, 2e4, 1e6].map((n) => errors.New("x".repeat(n))),
    "all",
  );
  const lengths = send(err, createCodec(10_000)).errors.map((it) => it.message.length);
  expect(lengths.map((length) => Math.round(length / 1000))).toEqual([1, 4, 4]);
});

test("messages are shortened before a field is left out", () => {
  const err = createRowError("x".repeat(8000), { body: "y".repeat(8000) });
  expect(listLosses(err, createCodec(10_000))).toEqual([["message"]]);
});

test.each([
  ["a string", "y".repeat(300_000)],
  ["a list", Array(300_000).fill(1)],
  ["a list of errors", Array(300_000).fill(io.EOF)],
])("of %s that is too large, only that field is left out", (_, body) => {
  const err = fmt.Errorf("a: %w", createRowError("m".repeat(1000), { row: 7, body }));
  expect(listLosses(err)).toEqual([undefined, ["fields.body"]]);
  const decoded = send(err, codec);
  expect({ ...errors.As(decoded, RowError) }).toEqual({ row: 7 });
  expect(errors.Is(decoded, ErrEmpty)).toBe(false);
  expect(listLosses(decoded)).toEqual([undefined, ["fields.body"]]);
});

test("the largest fields go first, and before any node", () => {
  const fields = [{ body: "y".repeat(6000), extra: "y".repeat(3000) }, { body: "y".repeat(5000) }];
  const err = errors.Join(...fields.map((it) => createRowError("m", it)), io.EOF);
  expect(listLosses(err, createCodec(10_000))).toEqual([
    undefined,
    ["fields.body"],
    undefined,
    undefined,
  ]);
});

test("a large field that every member shares costs no member, and is not copied for each", () => {
  let copies = 0;
  const body = Object.defineProperty(Array(10_000).fill(1), 9999, { get: () => copies++ });
  const err = errors.Join(...createRange(200).map((row) => createRowError("m", { row, body })));
  expect(send(err, createCodec(25_000)).errors.map((it) => it.row)).toEqual(createRange(200));
  expect(copies).toBeLessThan(100);
});

test("a list in a field keeps its length and its indexes when its errors are omitted", () => {
  const body = createRange(200).map((row) => (row % 2 ? errors.New(`row ${row}`) : null));
  const decoded = send(createRowError("m", { body }), createCodec(3000)).body;
  expect(decoded.map((it) => it === null)).toEqual(body.map((it) => it === null));
  expect([decoded[3].message, decoded[199].message]).toEqual([
    "row 3",
    "wire: the rest did not fit",
  ]);
});

test("a huge message keeps its frames, and stacks go before nodes", () => {
  const by = createCodec(10_000, true);
  expect(send(new Error("x".repeat(20_000)), by).stack).toContain("truncate.test.ts");
  const many = errors.Join(...createRange(100).map(() => new Error("m")));
  expect(send(many, by).errors).toHaveLength(100);
  expect(listLosses(many, by).at(-1)).toEqual(["stack"]);
});

test.each(["😀", "é", "\u0001", '"'])("a message of %j is truncated between characters", (char) => {
  for (const maxBytes of [100, 101, 1002, 1003, 4000]) {
    for (const start of ["", "a"]) {
      const json = JSON.stringify(
        createCodec(maxBytes).Encode(errors.New(start + char.repeat(7000))),
      );
      expect(json).not.toContain("\\ud");
      expect(Buffer.byteLength(json)).toBeLessThanOrEqual(maxBytes);
      expect(Buffer.byteLength(json)).toBeGreaterThan(maxBytes * 0.8);
    }
  }
});
