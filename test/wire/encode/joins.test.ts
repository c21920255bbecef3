// A batch that is built with `err = Join(err, next)` in a loop.

import { errors, fmt, io } from "errorf";
import * as wire from "errorf/wire";
import { describe, expect, test } from "vitest";
import { repeat } from "../../support/errors.ts";
import { codec, send } from "../app.ts";

const createFailure = (row) => errors.New(`row ${row} is empty`);
const createWrappedFailure = (row) => fmt.Errorf("row %d: %w", row, io.EOF);

const orders = [
  ["last", (items) => items.reduce((err, item) => errors.Join(err, item), null)],
  ["first", (items) => items.reduceRight((err, item) => errors.Join(item, err), null)],
];

describe.each(orders)("a loop that passes each item %s", (_, joinInLoop) => {
  test.each([
    ["800 failures", 800, 1, createFailure],
    ["800 wrapped failures", 800, 1, createWrappedFailure],
    ["300 failures among 12,000 items", 12_000, 40, createFailure],
    ["more failures than fit", 8000, 1, createFailure],
  ])("of %s arrives as one flat Join does", (_, length, step, create) => {
    const items = Array.from({ length }, (_, row) => (row % step === 0 ? create(row) : null));
    const [looped, flat] = [joinInLoop(items), errors.Join(...items)].map(
      (batch) => codec.Encode(fmt.Errorf("import: %w", batch)).nodes,
    );
    expect(looped[1].lost).toContain("nesting");
    // The entry "nesting" takes 10 bytes, which can displace the last failure that would fit.
    expect(flat.length - looped.length).toBeLessThanOrEqual(flat.at(-1).lost ? 1 : 0);
    expect(looped.slice(2, -1)).toEqual(flat.slice(2, looped.length - 1));
    expect(looped.length).toBeGreaterThan(Math.min(length / step, 6000));
  });

  test("keeps its nesting if that fits", () => {
    const batch = joinInLoop(Array.from({ length: 120 }, (_, row) => createFailure(row)));
    const decoded = send(batch);
    expect([...errors.All(decoded)].map(String)).toEqual([...errors.All(batch)].map(String));
  });

  test("is flattened by a later service with a smaller maxBytes", () => {
    const batch = joinInLoop(Array.from({ length: 50 }, (_, row) => createFailure(row)));
    expect(send(send(batch), wire.NewCodec({}, { maxBytes: 4000 })).errors).toHaveLength(50);
  });
});

test("a Join that is a sentinel is not flattened", () => {
  const ErrBoth = errors.Join(errors.New("a"), errors.New("b"));
  const batch = repeat(200, ErrBoth, (err) => errors.Join(err, io.EOF));
  const decoded = send(batch, wire.NewCodec({ ErrBoth }, { maxBytes: 20_000 }));
  expect([decoded.errors.length, decoded.errors[0] === ErrBoth]).toEqual([201, true]);
});

test("a Join that is shared at each of 20 levels keeps Is", () => {
  const batch = repeat(20, io.EOF, (err) => errors.Join(err, err));
  expect(errors.Is(send(batch, wire.NewCodec({}, { maxBytes: 2000 })), io.EOF)).toBe(true);
});
