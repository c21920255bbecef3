import { readFileSync } from "node:fs";
import { inspect, types } from "node:util";
import { context, errors, fmt, fs, io, net, os, syscall, Try } from "errorf";
import * as wire from "errorf/wire";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../support/errors.ts";
import {
  codec,
  ErrNotFound,
  ErrRetry,
  createPayload,
  QueryError,
  QuotaError,
  send,
  table,
} from "./app.ts";

const createLoadError = () => fmt.Errorf("load: %w", new QueryError("users", 503, io.EOF));

test("a payload is as the format says", () => {
  expect(codec.Encode(createLoadError())).toStrictEqual(
    createPayload(
      { message: "load: query users: EOF", cause: 1 },
      {
        message: "query users: EOF",
        name: "QueryError",
        type: ["app.QueryError"],
        is: ["app.ErrRetry"],
        fields: { Query: "users", Status: 503 },
        refs: { Err: 2 },
        cause: 2,
      },
      { message: "EOF", sentinel: "io.EOF" },
    ),
  );
});

test("nil is null, an Error passes through, and a non-error is an error", () => {
  expect([null, undefined].flatMap((nil) => [codec.Encode(nil), codec.Decode(nil)])).toEqual(
    Array(4).fill(null),
  );
  expect(codec.Decode(ErrRetry)).toBe(ErrRetry);
  expect([0, "", false].map((value) => send(value).message)).toEqual(["0", '""', "false"]);
});

test("a payload that was thrown is decoded from the error that Try made of it", async () => {
  const [, thrown] = await Try(Promise.reject(codec.Encode(createLoadError())));
  expect(errors.As(codec.Decode(thrown), QueryError).Status).toBe(503);
  const others = [errors.From({ nodes: [] }), Object.assign(new Error(), { value: thrown.value })];
  for (const other of others) expect(codec.Decode(other)).toBe(other);
});

describe.each([
  ["directly", send],
  ["through a relay", (err) => send(send(err, codec, wire.NewCodec()), wire.NewCodec(), codec)],
])("an error keeps its shape %s", (_, send) => {
  test("a Join of one sentinel three times", () => {
    expect(send(errors.Join(io.EOF, io.EOF, io.EOF)).errors).toEqual([io.EOF, io.EOF, io.EOF]);
  });

  test("an AggregateError with a cause", () => {
    const err = send(new AggregateError([io.EOF], "all", { cause: ErrRetry }));
    expect([err.errors, err.cause, errors.Unwrap(err)]).toEqual([[io.EOF], ErrRetry, null]);
    expect([errors.Is(err, ErrRetry), Object.keys(err)]).toEqual([true, []]);
  });

  test("an AggregateError of values that are no errors", async () => {
    const any = (...values) => Promise.any(values.map((it) => Promise.reject(it))).catch(send);
    expect((await any("a", "b")).errors).toEqual(["a", "b"]);
    expect((await any()).errors).toEqual([]);
    const mixed = await any(1, io.EOF, null, 2n, { status: 404 });
    expect(mixed.errors).toEqual([1, io.EOF, null, "2", '{"status":404}']);
  });

  test("a SuppressedError", () => {
    const fields = { name: "SuppressedError", error: io.EOF, suppressed: "first" };
    const err = send(Object.assign(new Error("both"), fields));
    expect([err.error, err.suppressed, err.errors]).toEqual([io.EOF, "first", undefined]);
  });

  test("a cause that is a string, and the summary of data in a cause or a list", () => {
    expect(send(new Error("a", { cause: "b" })).cause).toBe("b");
    const data = { password: "hunter2" };
    const summary = '{"password":"..."}';
    const err = send(Object.assign(new Error("a", { cause: data }), { errors: [data, io.EOF] }));
    expect([err.cause, err.errors]).toEqual([summary, [summary, io.EOF]]);
  });

  test.each([Error, TypeError])("an empty message of a %o", (Class) => {
    const err = send(Object.assign(new Class(), { name: "Locked" }));
    expect([err.message, String(err), fmt.Sprint(err)]).toEqual(["", "Locked", "Locked"]);
  });
});

describe("names", () => {
  test("come from the table, not from a message", () => {
    expect(send(ErrNotFound)).toBe(ErrNotFound);
    expect(errors.Is(send(errors.New("not found")), ErrNotFound)).toBe(false);
  });

  test("two for one value both travel", () => {
    const both = wire.NewCodec({ "app.Old": ErrRetry, "app.New": ErrRetry });
    for (const name of ["app.Old", "app.New"]) {
      const receiver = wire.NewCodec({ [name]: ErrNotFound });
      expect(errors.Is(send(ErrRetry, both, receiver), ErrNotFound)).toBe(true);
    }
  });

  test("a sentinel is never written to", () => {
    const before = Object.getOwnPropertyDescriptors(ErrRetry);
    const node = { message: "x", sentinel: "app.ErrRetry", code: "E", stack: "s", cause: 1 };
    expect(codec.Decode(createPayload(node, { message: "y" }))).toBe(ErrRetry);
    expect(Object.getOwnPropertyDescriptors(ErrRetry)).toEqual(before);
  });

  test("both spellings of a standard one are read", () => {
    const read = (sentinel) => codec.Decode(createPayload({ message: "", sentinel }));
    expect(read("fs.ErrNotExist")).toBe(fs.ErrNotExist);
    expect(read("syscall.EWOULDBLOCK")).toBe(syscall.EAGAIN);
    expect(codec.Decode(createPayload({ message: "", type: ["fs.PathError"] }))).toBeInstanceOf(
      os.PathError,
    );
  });

  test("a matcher that only the receiver has goes by the code", () => {
    const decoded = send({ message: "dup", code: "23505" }, wire.NewCodec(), codec);
    expect(errors.Is(decoded, table["app.ErrDuplicate"])).toBe(true);
  });

  test("a bare timeout from another language is a net.Error", () => {
    const decoded = codec.Decode(createPayload({ message: "slow", timeout: true }));
    expect(errors.As(decoded, net.Error).Timeout()).toBe(true);
    expect(errors.Is(decoded, context.DeadlineExceeded)).toBe(false);
  });
});

describe("a class", () => {
  test("is rebuilt as a native error with its listed keys, without its constructor", () => {
    const query = errors.As(send(createLoadError()), QueryError);
    expect(types.isNativeError(query)).toBe(true);
    expect({ ...query }).toEqual({ Query: "users", Status: 503, Err: io.EOF });
    expect(inspect(query)).toContain("QueryError: query users: EOF");
  });

  test("that the receiver lacks is built as its nearest parent", () => {
    class Deadlock extends QueryError {}
    const sender = wire.NewCodec({ ...table, "app.Deadlock": wire.Type(Deadlock, []) });
    const err = new Deadlock("users", 1, null);
    expect(sender.Encode(err).nodes[0].type).toEqual(["app.Deadlock", "app.QueryError"]);
    expect(Object.getPrototypeOf(send(err, sender, codec))).toBe(QueryError.prototype);
  });

  test("keeps its own Is for targets that have no name", () => {
    class Http extends Error {
      Is(target) {
        return target.status === this.status;
      }
    }
    const http = (status) => Object.assign(new Http(), { status });
    const decoded = send(http(404), wire.NewCodec({ "app.Http": wire.Type(Http, ["status"]) }));
    expect([404, 500].map((status) => errors.Is(decoded, http(status)))).toEqual([true, false]);
  });

  class Bag extends Error {}

  test("whose instanceof reads a field arrives with its fields", () => {
    class Tagged extends Error {
      static [Symbol.hasInstance] = (it) => it.tag.startsWith("a");
    }
    const tagged = wire.NewCodec({ t: wire.Type(Tagged, ["tag", "item"]) });
    const err = Object.assign(new Error("m"), { tag: "a", item: 1 });
    expect({ ...errors.As(send(err, tagged), Tagged) }).toEqual({ tag: "a", item: 1 });
  });

  test("gets no field of an unrelated class that a peer names beside it", () => {
    const both = wire.NewCodec({ ...table, "app.Bag": wire.Type(Bag, ["item"]) });
    const node = {
      message: "m",
      type: ["app.Bag", "app.QueryError"],
      fields: { item: 1, Status: 2 },
    };
    expect({ ...both.Decode(createPayload(node)) }).toEqual({ item: 1 });
  });

  test("a decode that refuses loses neither the failure nor the reason", () => {
    const node = { message: "over", type: ["app.QuotaError"], fields: { max: "x" }, cause: 1 };
    const err = codec.Decode(createPayload(node, { message: "EOF", sentinel: "io.EOF" }));
    expect([err.message, err.decodeError.name]).toEqual(["over", "SyntaxError"]);
    expect([errors.Is(err, io.EOF), errors.Is(err, wire.ErrMalformed)]).toEqual([true, true]);
    expect(errors.As(err, QuotaError)).toBeNull();
  });

  test("a decode may return what cannot be written to", () => {
    const frozen = Object.freeze(new Bag("frozen"));
    const hooks = { encode: () => ({}), decode: () => frozen };
    const err = send(new Bag("a", { cause: io.EOF }), wire.NewCodec({ b: wire.Type(Bag, hooks) }));
    expect([err.message, errors.Is(err, io.EOF)]).toEqual(["a", true]);
    expect(errors.As(err, Bag)).toBe(frozen);
  });
});

test("of a system error, the call and its paths travel, but no URL", () => {
  const getFields = (err) => codec.Encode(err).nodes[0].fields;
  expect(getFields(thrownBy(() => readFileSync("no")))).toEqual({ syscall: "open", path: "no" });
  const refused = Object.assign(new Error(), { syscall: "connect", path: "http://a/?key=1" });
  expect(getFields(refused)).toEqual({ syscall: "connect" });
  expect(getFields(Object.assign(new Error(), { path: "a" }))).toBeUndefined();
});

describe("a relay", () => {
  const middle = wire.NewCodec({});
  const sent = codec.Encode(createLoadError());
  sent.nodes[1].later = { any: ["thing"] };

  test("loses nothing", () => {
    expect(middle.Encode(middle.Decode(sent))).toEqual(sent);
    const { nodes } = middle.Encode(fmt.Errorf("proxy: %w", middle.Decode(sent)));
    expect(nodes[2]).toEqual({ ...sent.nodes[1], refs: { Err: 3 }, cause: 3 });
  });

  test("does not pass on that its own decode threw", () => {
    const decode = () => JSON.parse("");
    const broken = wire.NewCodec({
      "app.QuotaError": wire.Type(QuotaError, { encode: Object, decode }),
    });
    const relayed = send(new QuotaError(5n), codec, broken);
    const err = send(relayed, broken, codec);
    expect([relayed, err].map((it) => errors.Is(it, wire.ErrMalformed))).toEqual([true, false]);
    expect(err.max).toBe(5n);
    expect(errors.Is(send(send(codec.Decode(0))), wire.ErrMalformed)).toBe(true);
  });

  test("by another codec, keeps the names and only the fields that it lists", () => {
    const edge = wire.NewCodec({ "app.QueryError": wire.Type(QueryError, ["Status"]) });
    expect(edge.Encode(middle.Decode(sent)).nodes[1]).toEqual({
      message: "query users: EOF",
      name: "QueryError",
      type: ["app.QueryError"],
      is: ["app.ErrRetry"],
      fields: { Status: 503 },
      cause: 2,
    });
  });
});

test("a Report has the sender's frames just where stacks was on", () => {
  const err = createLoadError();
  const withStacks = wire.NewCodec(table, { stacks: true });
  expect(errors.Report(err)).toContain("at createLoadError");
  expect(errors.Report(send(err, withStacks, codec))).toBe(errors.Report(err));
  const bare = "load\nQueryError: query users\nEOF";
  expect(errors.Report(send(err))).toBe(bare);
  expect(errors.Report(send(send(err, withStacks, codec)))).toBe(bare);
});

test.each([
  [() => wire.NewCodec({ "io.EOF": ErrRetry }), 'the name "io.EOF" in table is reserved'],
  [() => wire.NewCodec({ "js.Mine": ErrRetry }), 'the name "js.Mine" in table is reserved'],
  [() => wire.NewCodec({ ["__proto__"]: ErrRetry }), 'the name "__proto__" in table is reserved'],
  [
    () => wire.NewCodec({ "app.A": QueryError }),
    'table["app.A"] must be an error or a wire.Type, got function QueryError',
  ],
  [() => wire.NewCodec({ "app.A": undefined }), "got undefined"],
  [() => wire.NewCodec({ __proto__: ErrRetry }), "must be an object of names"],
  [() => wire.NewCodec(new Map()), "must be an object of names"],
  [
    () => wire.NewCodec({}, { maxBytes: 99 }),
    "maxBytes must be an integer of at least 100, got 99",
  ],
  [() => wire.NewCodec({}, { stacks: "no" }), 'stacks must be a boolean, got "no"'],
  [
    () => wire.Type(QueryError, ["__proto__"]),
    'QueryError: keys has "__proto__", which cannot be a field',
  ],
  [() => wire.Type(QuotaError, ["Unwrap"]), 'QuotaError: keys has "Unwrap"'],
  [() => wire.Type(QueryError, ["toString"]), 'keys has "toString"'],
  [
    () => wire.Type(QueryError, { encode: String }),
    "QueryError: the second argument must be a list of keys",
  ],
  [() => wire.Type(Map, []), "Map: the instances of Class must be errors"],
  [() => wire.Type(ErrRetry, []), "Class must be a class, got [object Error]"],
])("%s is refused", (call, expectedText) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(expectedText);
});

test("a cause that is data travels as its summary, and the node says so", () => {
  const [node] = codec.Encode(new Error("a", { cause: { status: 404 } })).nodes;
  const fields = { "js.cause": '{"status":404}' };
  expect(node).toEqual({ message: "a", fields, lost: ["fields.js.cause"] });
});

test("an error that a field keeps from matching a standard value does not match it after decoding", () => {
  class PortedError extends Error {
    Error() {
      return this.message;
    }
  }
  const errs = [
    Object.assign(new PortedError("stop"), { name: "AbortError" }),
    Object.assign(new PortedError("Request aborted"), {
      name: "AbortError",
      code: "UND_ERR_ABORTED",
    }),
    Object.assign(new Error("closed"), { code: "UND_ERR_SOCKET", socket: { bytesRead: 0 } }),
  ];
  for (const err of errs) {
    const { not } = wire.NewCodec().Encode(err).nodes[0];
    expect(not).toEqual([err.socket ? "io.ErrUnexpectedEOF" : "context.Canceled"]);
  }
});
