// What arrives of the value of a listed field.

import { EventEmitter } from "node:events";
import { IncomingMessage } from "node:http";
import { Socket } from "node:net";
import { errors, io } from "errorf";
import * as wire from "errorf/wire";
import { describe, expect, test } from "vitest";
import { repeat } from "../../support/errors.ts";
import { createPayload, send } from "../app.ts";

class Bag extends Error {}
const bagCodec = wire.NewCodec({ "app.Bag": wire.Type(Bag, ["item"]) });
const createBag = (item) => Object.assign(new Bag("bag"), { item });

describe("a listed field", () => {
  test("holds errors in fields without wrapping them", () => {
    const decoded = send(createBag([io.EOF, errors.New("b")]), bagCodec);
    expect(decoded.item.map(String)).toEqual(["Error: EOF", "Error: b"]);
    expect(errors.Is(decoded, io.EOF)).toBe(false);
  });

  test.each([[[null, io.EOF]], [[io.EOF, null, null, io.EOF, null]], [[null, null]], [[]]])(
    "keeps the indexes in the list %j, also through a relay",
    (item) => {
      const relay = wire.NewCodec();
      expect(send(createBag(item), bagCodec).item).toEqual(item);
      expect(send(send(createBag(item), bagCodec, relay), relay, bagCodec).item).toEqual(item);
    },
  );

  test("keeps the index of a member that leads back to it", () => {
    const err = createBag([io.EOF]);
    err.item.unshift(err);
    expect(send(err, bagCodec).item).toEqual([null, io.EOF]);
    expect(bagCodec.Encode(err).nodes[0].lost).toEqual(["fields.item"]);
  });

  class Redacting {
    hash = "secret";
    toJSON() {
      return {};
    }
  }
  const cyclic = { id: 1 };
  cyclic.self = cyclic;
  const cyclicModel = { toJSON: () => ({ id: 1, self: cyclicModel }) };
  const epoch = "1970-01-01T00:00:00.000Z";
  const secret = Object.assign(new Error("e"), { token: "t" });

  test.each([
    [
      { id: 1, at: new Date(0) },
      { id: 1, at: epoch },
    ],
    [new Date(0), epoch],
    [
      { id: 1, at: new Date(NaN) },
      { id: 1, at: null },
    ],
    [{ id: 1, big: 1n, map: new Map(), fn: Math.max, secret }, { id: 1 }],
    [{ id: 1, request: new IncomingMessage(new Socket()) }, { id: 1 }],
    [
      [1, 1n, { at: new Date(0) }, [io.EOF]],
      [1, null, { at: epoch }, [null]],
    ],
    [
      [io.EOF, {}, 1n, "a"],
      [io.EOF, null, null, "a"],
    ],
    [{ headers: {}, auth: "secret", validate: Math.max }, undefined],
    [{ secret: "a", toJSON: () => 2 }, 2],
    [{ secret: "a", toJSON: () => undefined }, undefined],
    [{ toJSON: () => secret }, undefined],
    [
      { a: [{ toJSON: (key) => key }], b: { toJSON: (key) => key } },
      { a: ["0"], b: "b" },
    ],
    [Object.assign([io.EOF], { toJSON: () => "one error" }), "one error"],
    [
      [io.EOF, new Date(0), new Redacting()],
      [io.EOF, epoch, null],
    ],
    [Temporal.Instant.fromEpochMilliseconds(0), "1970-01-01T00:00:00Z"],
    [Buffer.from("a"), { type: "Buffer", data: [97] }],
    [Buffer.alloc(300_000), undefined],
    [Object.assign(new EventEmitter(), { token: "t", user: new Redacting() }), undefined],
    [cyclicModel, { id: 1 }],
    [{ id: 1, options: { auth: "secret", validate: Math.max } }, { id: 1 }],
    [
      { id: 1, user: Object.assign(new Redacting(), { at: new Date(0) }) },
      { id: 1, user: {} },
    ],
    [cyclic, { id: 1 }],
    [repeat(33, 1, (it) => [it]), repeat(32, null, (it) => [it])],
    [1n, undefined],
    [new Map(), undefined],
  ])("loses only what JSON cannot hold, and names the field: %#", (item, expected) => {
    expect(send(createBag(item), bagCodec).item).toStrictEqual(expected);
    expect(bagCodec.Encode(createBag(item)).nodes[0].lost).toEqual(["fields.item"]);
  });

  test("sends an object with emit if all of it is JSON", () => {
    const order = Object.assign(new EventEmitter(), { id: 7 });
    expect(send(createBag({ order }), bagCodec).item).toMatchObject({ order: { id: 7 } });
  });

  test("never calls the toJSON of an error", () => {
    const item = Object.assign(new Error("inner"), { toJSON: () => ({ token: "t" }) });
    expect(String(send(createBag(item), bagCodec).item)).toBe("Error: inner");
    expect(send(createBag({ id: 1, item }), bagCodec).item).toEqual({ id: 1 });
  });

  test.each([
    [NaN],
    [Infinity],
    [{ max: Infinity, range: [-Infinity, null, { mean: NaN }] }],
    [[io.EOF, NaN]],
  ])("keeps the non-finite numbers in %o, also through a relay", (item) => {
    const relay = wire.NewCodec();
    const payload = bagCodec.Encode(createBag(item));
    expect(JSON.parse(JSON.stringify(payload))).toStrictEqual(payload);
    expect(payload.nodes[0].lost).toBeUndefined();
    expect(send(createBag(item), bagCodec).item).toStrictEqual(item);
    expect(send(send(createBag(item), bagCodec, relay), relay, bagCodec).item).toStrictEqual(item);
  });

  test("ignores an entry of nonFinite that leads to no null", () => {
    const fields = { item: { a: 1, b: null, c: null } };
    const nonFinite = { item: { a: "NaN", b: "7", c: { d: "NaN" }, e: "NaN" }, other: "NaN" };
    const err = bagCodec.Decode(
      createPayload({ message: "m", type: ["app.Bag"], fields, nonFinite }),
    );
    expect({ ...err }).toStrictEqual(fields);
  });

  test("omits the entry of nonFinite together with its field", () => {
    const small = wire.NewCodec({ "app.Bag": wire.Type(Bag, ["item"]) }, { maxBytes: 300 });
    const [node] = small.Encode(createBag(Array(30).fill(NaN))).nodes;
    expect([node.fields, node.nonFinite, node.lost]).toEqual([{}, undefined, ["fields.item"]]);
  });

  test("reads no key that an object lacks", () => {
    const get = (it, key) =>
      key in it || typeof key === "symbol" ? it[key] : expect.unreachable();
    expect(send(createBag({ env: new Proxy({ port: 1 }, { get }) }), bagCodec).item).toEqual({
      env: { port: 1 },
    });
  });

  test("copies each object of a graph once, and so leaves other errors their fields", () => {
    const graph = Array.from({ length: 12 }, (_, id) => ({ id }));
    for (const it of graph) it.peers = graph.filter((other) => other !== it);
    const note = "x".repeat(500);
    const all = new AggregateError([
      ...Array.from({ length: 30 }, () => createBag(graph[0])),
      createBag(note),
    ]);
    const arrived = send(all, bagCodec).errors;
    expect([arrived[0].item.peers[0].id, arrived.at(-1).item]).toEqual([1, note]);
  });

  test("loses nothing of JSON, even if an object is in it twice", () => {
    const twice = {};
    const item = { a: [1, null, "b"], c: twice, d: twice };
    expect(send(createBag({ ...item, gone: undefined }), bagCodec).item).toStrictEqual(item);
    expect(bagCodec.Encode(createBag(item)).nodes[0].lost).toBeUndefined();
  });

  test("keeps the message of a detail in a list of errors", () => {
    const { item } = send(createBag([io.EOF, { message: "no name" }]), bagCodec);
    expect(item.map(String)).toEqual(["Error: EOF", "Error: no name"]);
  });
});
