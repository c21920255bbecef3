import { context, errors, fmt, io, nil } from "errorf";
import * as pkg from "errorf/pkg/errors";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { repeat } from "./support/errors.ts";

describe("error trees", () => {
  test("100,000 wraps", () => {
    const err = repeat(100_000, io.EOF, (inner) => fmt.Errorf("w: %w", inner));
    expect([errors.Is(err, io.EOF), errors.As(err, TypeError), err.message.length]).toEqual([
      true,
      nil,
      300_003,
    ]);
  });

  test("100,000 joins", () => {
    const err = repeat(100_000, nil, (all) => errors.Join(all, io.EOF));
    expect([errors.Is(err, io.EOF), [...errors.All(err)].length, err.message.length]).toEqual([
      true,
      100_001,
      399_999,
    ]);
  });

  test("100,000 pkg/errors layers", () => {
    const err = repeat(100_000, io.EOF, (inner) => pkg.WithMessage(inner, "w"));
    expect([pkg.Cause(err) === io.EOF, fmt.Sprintf("%+v", err).length]).toEqual([true, 200_003]);
  });

  test("%+v of 20,000 pkg/errors wraps", () => {
    const err = repeat(20_000, io.EOF, (inner) => pkg.Wrap(inner, "a layer of some length"));
    expect(fmt.Sprintf("%+v", err).match(/layer.*\n +at /g)).toHaveLength(20_000);
  });

  test("a tree that doubles 100 times", () => {
    for (const double of [(e) => errors.Join(e, e), (e) => fmt.Errorf("%w%w", e, e)]) {
      const err = repeat(100, io.EOF, double);
      expect([errors.Is(err, io.ErrClosedPipe), [...errors.All(err)].length]).toEqual([false, 101]);
    }
  });

  test("1,000,000 errors are walked, and one more is refused", () => {
    const chain = (length) => ({
      Error: () => "",
      Unwrap: () => (length > 1 ? chain(length - 1) : nil),
    });
    expect(errors.Is(chain(1_000_000), io.EOF)).toBe(false);
    const refusal = new RangeError("errors: tree exceeds the limit of 1,000,000 errors");
    expect(() => errors.Is(chain(1_000_001), io.EOF)).toThrow(refusal);
    expect(() => [...errors.All(chain(Infinity))]).toThrow(refusal);
  });

  test("a run of aborts is searched once", () => {
    let searches = 0;
    const root = { Error: () => "", Unwrap: () => (searches++, context.DeadlineExceeded) };
    const err = repeat(1000, root, (cause) =>
      Object.assign(new Error("", { cause }), { name: "AbortError" }),
    );
    expect([errors.Is(err, context.Canceled), searches]).toEqual([false, 2]);
  });

  test("in any graph, All gives each reachable error once and Is finds just those", async () => {
    const graphs = fc.array(fc.array(fc.nat(29), { maxLength: 3 }), {
      minLength: 30,
      maxLength: 30,
    });
    const property = fc.property(graphs, (edges) => {
      let calls = 0;
      const nodes = edges.map((to) => ({
        Error: () => "",
        Unwrap: () => (calls++, to.length === 1 ? nodes[to[0]] : to.map((i) => nodes[i])),
      }));
      const order = new Set();
      (function visit(i) {
        if (!order.has(i) && order.add(i)) edges[i].forEach(visit);
      })(0);
      expect(Array.from(errors.All(nodes[0]), (node) => nodes.indexOf(node))).toEqual([...order]);
      expect(calls).toBe(order.size);
      expect(nodes.map((node) => errors.Is(nodes[0], node))).toEqual(
        nodes.map((_, i) => order.has(i)),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
