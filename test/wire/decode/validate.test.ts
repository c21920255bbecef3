import { errors, fmt, io, os } from "errorf";
import * as wire from "errorf/wire";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { repeat, revokedProxy } from "../../support/errors.ts";
import { codec, ErrRetry, createPayload, QueryError, QuotaError, table } from "../app.ts";

describe("Decode", () => {
  const leaf = { message: "leaf" };
  const createNestedPayload = (depth) =>
    createPayload({ ...leaf, fields: { a: repeat(depth, 1, (v) => [v]) } });
  const createChainPayload = (length) => ({
    errorf: 1,
    nodes: Array.from({ length }, (_, i) => (i + 1 < length ? { ...leaf, cause: i + 1 } : leaf)),
  });

  test("takes 10,000 nodes, and fields 32 deep", () => {
    expect([...errors.All(codec.Decode(createChainPayload(10_000)))]).toHaveLength(10_000);
    expect(codec.Decode(createNestedPayload(32)).message).toBe("leaf");
  });

  test("of 48,000 names in one node, gives an error that encodes again", () => {
    const is = Array.from({ length: 48_000 }, (_, i) => i.toString(36)).concat("io.EOF");
    const err = codec.Decode(createPayload({ ...leaf, is }));
    expect(errors.Is(codec.Decode(codec.Encode(err)), io.EOF)).toBe(true);
    const largeCodec = wire.NewCodec(table, { maxBytes: 1e6 });
    expect(largeCodec.Encode(err).nodes[0].is).toHaveLength(is.length);
  });

  test.each([
    ["in a list", (next) => ({ Err: [next, next] })],
    ["under two keys", (next) => ({ Err: next, Status: next })],
  ])("of nodes that each hold the next twice %s, gives what prints small", (_, refs) => {
    const node = (_, i) => ({ ...leaf, type: ["app.QueryError"], refs: refs(i + 1) });
    const payload = createPayload(...Array.from({ length: 21 }, node), leaf);
    const err = codec.Decode(payload);
    expect(JSON.stringify(err).length).toBeLessThan(16 * JSON.stringify(payload).length);
    expect(repeat(21, err, (it) => [it.Err].flat()[0]).message).toBe("leaf");
    expect(codec.Encode(err).nodes).toHaveLength(22);
  });

  test.each([
    ["data is a string", JSON.stringify(createPayload(leaf))],
    ["data must be an object, got 0", 0],
    ["errorf must be 1, got undefined", { message: "a plain object" }],
    ["errorf must be 1, got 2", { errorf: 2, nodes: [leaf] }],
    ['nodes must be a list, got "none"', { errorf: 1, nodes: "none" }],
    ["nodes.length is 0", createPayload()],
    ["nodes.length is 10001; the maximum is 10000", createChainPayload(10_001)],
    ["the maximum is 10000", { errorf: 1, nodes: Array(2 ** 32 - 1) }],
    ["nodes[0] has a field that exceeds the maximum depth of 32", createNestedPayload(33)],
    [
      "maximum of 1000000 values",
      createPayload({ ...leaf, later: repeat(30, 1, (v) => [v, v, v]) }),
    ],
    ["maximum of 1000000 values", createPayload({ ...leaf, is: Array(2 ** 32 - 1) })],
    ["nodes[0] contains 1n, which is not JSON", createPayload({ ...leaf, fields: { a: 1n } })],
    ["nodes[0] must be an object, got null", createPayload(null)],
    ["nodes[1].message is missing", createPayload({ ...leaf, cause: 1 }, {})],
    ['nodes[0].is must be a list of names, got "io.EOF"', createPayload({ ...leaf, is: "io.EOF" })],
    ['nodes[0].cause must be an index, got "1"', createPayload({ ...leaf, cause: "1" }, leaf)],
    ["nodes[0].lists must be an object of lists", createPayload({ ...leaf, lists: { a: 1 } })],
    ["nodes[0].nonFinite must be an object", createPayload({ ...leaf, nonFinite: "NaN" })],
    ["nodes[0].lost must be a list of names, got null", createPayload({ ...leaf, lost: null })],
    ["nodes[0] refers to 0, which is not", createPayload({ ...leaf, cause: 0 })],
    ["nodes[0] refers to 1, which is not", createPayload({ ...leaf, refs: { a: [1] } })],
    ["nodes[1] has no parent", createPayload(leaf, leaf)],
    ["nodes[0].errors has a duplicate index", createPayload({ ...leaf, errors: [1, 1] }, leaf)],
    [
      "cause is 2, which is not in its errors",
      createPayload({ ...leaf, errors: [1], cause: 2 }, leaf, leaf),
    ],
    [
      "whose parent is nodes[0]",
      createPayload({ ...leaf, errors: [1, 2] }, { ...leaf, cause: 2 }, leaf),
    ],
    ["revoked", createPayload(revokedProxy())],
  ])("refuses, saying: %s", (expectedText, data) => {
    const err = codec.Decode(data);
    expect(errors.Is(err, wire.ErrMalformed)).toBe(true);
    expect(err.message).toContain(expectedText);
    expect(err.stack.split("\n")[1]).toContain("validate.test.ts");
  });

  test("of damaged payloads, always gives a usable error and sets nothing on a prototype", async () => {
    const prototypes = [Object, Array, Error, QueryError, QuotaError, os.PathError];
    const takeSnapshot = () =>
      prototypes.flatMap(({ prototype }) =>
        Reflect.ownKeys(prototype).map((key) => Object.getOwnPropertyDescriptor(prototype, key)),
      );
    const before = takeSnapshot();
    const query = new QueryError([null, io.EOF], { a: [1] }, new os.PathError("open", "a", io.EOF));
    const whole = JSON.stringify(codec.Encode(errors.Join(query, new QuotaError(1n), ErrRetry)));
    const key = fc.constantFrom(
      ...["__proto__", "constructor", "prototype", "Unwrap", "As", "Err", "max", "toString", "0"],
      ...["message", "name", "type", "is", "not", "sentinel", "fields", "refs", "cause", "errors"],
      ...[
        "blank",
        "lists",
        "lost",
        "nonFinite",
        "js.errors",
        "js.cause",
        "js.suppressed",
        "Status",
      ],
    );
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.integer({ min: -1, max: 7 }),
      fc.subarray([1, 2, 3, 4]),
      fc.subarray(["__proto__", "js.DOMException", "os.LinkError", ...Object.keys(table)]),
      fc.constantFrom({ polluted: 1 }, JSON.parse('{"__proto__":{"polluted":1}}'), undefined),
      fc.constantFrom(createNestedPayload(40), Array(20_000).fill(leaf)),
    );
    const listObjects = (data) =>
      data && typeof data === "object" ? [data, ...Object.values(data).flatMap(listObjects)] : [];
    const outcomes = new Set();
    const checkDamagedPayload = (damages) => {
      const data = JSON.parse(whole);
      const objects = listObjects(data);
      for (const [at, key, value] of damages) {
        const descriptor = { value, enumerable: true, configurable: true };
        Reflect.defineProperty(objects[at % objects.length], key, descriptor);
      }
      const err = codec.Decode(data);
      outcomes.add(errors.Is(err, wire.ErrMalformed));
      for (const each of errors.All(err)) {
        expect([each instanceof Error, each.polluted]).toEqual([true, undefined]);
      }
      expect(fmt.Errorf("w: %w", err).message).toBe(`w: ${err.message}`);
      expect(codec.Decode(codec.Encode(err)).message).toContain(err.message);
    };
    const damages = fc.array(fc.tuple(fc.nat(), key, value), { minLength: 1, maxLength: 3 });
    await fc.assert(fc.property(damages, checkDamagedPayload), { seed: 13, numRuns: 400 });
    expect(outcomes).toEqual(new Set([true, false]));
    expect(takeSnapshot()).toEqual(before);
  });
});
