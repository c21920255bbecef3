// Error-like objects that are both the user's data and part of the tree, as a validator's are.

import { errors, fmt, io } from "errorf";
import * as wire from "errorf/wire";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { repeat } from "../../support/errors.ts";
import { send } from "../app.ts";

const ErrTaken = errors.Sentinel("taken", (err) => err.code === "taken");

class Invalid extends Error {}
const createInvalid = (fields) => Object.assign(new Invalid("invalid"), fields);
const createDetails = (length) =>
  Array.from({ length }, (_, i) => ({
    field: `rows.${i}.email`,
    message: `no address in row ${i}`,
  }));

const byKeys = wire.Type(Invalid, ["errors"]);
const byHooks = wire.Type(Invalid, { encode: (err) => ({ ...err }), decode: createInvalid });
const createCodec = (type, maxBytes) => wire.NewCodec({ type, ErrTaken }, { maxBytes });
const listMessages = (err) => [...errors.All(err)].map(({ message }) => message);

describe("what the receiver's class has", () => {
  const taken = { field: "name", code: "taken", message: "is taken" };

  test.each([
    { errors: [taken] },
    { errors: [taken, "text", { field: "age" }] },
    { errors: [taken], cause: io.EOF },
    { cause: { ...taken, retryAfter: 30 } },
    { errors: [taken], cause: { status: 404 } },
  ])("stays as decode built it, and Is answers as at the sender: %j", (fields) => {
    const codec = createCodec(byHooks);
    for (const err of [
      send(createInvalid(fields), codec),
      send(send(createInvalid(fields), codec), codec),
    ]) {
      expect({ ...err }).toStrictEqual(fields);
      expect(listMessages(err)).toEqual(listMessages(createInvalid(fields)));
      expect(errors.Is(err, ErrTaken)).toBe(true);
    }
  });

  test("stays behind a getter over a listed field", () => {
    class Issues extends Error {
      issues = [taken];
      get errors() {
        return this.issues;
      }
    }
    expect(send(new Issues(), createCodec(wire.Type(Issues, ["issues"]))).errors).toEqual([taken]);
  });

  test("stays in an AggregateError, whose other values travel as text", () => {
    class Batch extends AggregateError {}
    const hooks = {
      encode: ({ errors }) => ({ errors }),
      decode: ({ errors }) => new Batch(errors),
    };
    expect(send(new Batch([{ id: 1 }]), createCodec(wire.Type(Batch, hooks))).errors).toEqual([
      { id: 1 },
    ]);
  });

  test("gives way to the sender's cause if it has no message", () => {
    const hooks = { encode: () => ({}), decode: () => createInvalid({ cause: {} }) };
    const err = send(createInvalid({ cause: "timeout" }), createCodec(wire.Type(Invalid, hooks)));
    expect(err.cause).toBe("timeout");
  });

  test("comes from the nodes if decode leaves it empty", () => {
    const codec = createCodec(
      wire.Type(Invalid, { encode: () => ({}), decode: () => createInvalid({ errors: [] }) }),
    );
    const err = send(createInvalid({ errors: [taken, io.EOF] }), codec);
    expect(err.errors.map(String)).toEqual(["Error: is taken", "Error: EOF"]);
  });
});

describe.each([
  ["keys", byKeys],
  ["hooks", byHooks],
])("a field that is sent by %s", (_, type) => {
  const details = [...createDetails(99), { field: "name", code: "taken", message: "is taken" }];
  const codec = createCodec(type, 8000);

  test.each([undefined, io.EOF])(
    "outranks the nodes that repeat it, with the cause %s",
    (cause) => {
      const err = send(createInvalid({ errors: details, cause }), codec);
      expect([err.errors, err.cause]).toEqual([details, cause]);
      expect(errors.Is(err, ErrTaken)).toBe(true);
    },
  );

  test.each(["x", "é", "必", "😀"])("fits at every length of a list of texts of %s", (char) => {
    const small = createCodec(type, 2000);
    for (let count = 1; count <= 50; count++) {
      const list = Array.from({ length: count }, () => ({ id: 1, message: char.repeat(24) }));
      const payload = small.Encode(createInvalid({ errors: list }));
      expect(Buffer.byteLength(JSON.stringify(payload))).toBeLessThanOrEqual(2000);
      const err = small.Decode(payload);
      expect([err.message, err.errors[0].message]).toEqual([
        createInvalid({}).message,
        list[0].message,
      ]);
    }
  });

  test("gets the bytes that short nodes leave", () => {
    const row = () => createInvalid({ errors: [{ message: "required", value: "v".repeat(220) }] });
    const payload = codec.Encode(new AggregateError(Array.from({ length: 40 }, row), "rows"));
    const remainingBytes = 8000 - JSON.stringify(payload).length;
    expect(remainingBytes).toBeGreaterThanOrEqual(0);
    expect(remainingBytes).toBeLessThan(300);
  });

  test("does so again at the next service", () => {
    const wrapped = fmt.Errorf("proxy: %w", send(createInvalid({ errors: details }), codec));
    const err = send(wrapped, codec);
    expect([err.cause.errors, errors.Is(err, ErrTaken)]).toEqual([details, true]);
  });

  test("leaves its bytes to those nodes if it cannot fit", () => {
    const err = send(
      errors.Join(
        createInvalid({ errors: details }),
        createInvalid({ errors: createDetails(110) }),
      ),
      codec,
    );
    expect(err.errors[0].errors).toEqual(details);
    expect(listMessages(send(createInvalid({ errors: createDetails(150) }), codec))).toHaveLength(
      151,
    );
  });

  test("arrives whenever it and a placeholder fit", async () => {
    const checkArrival = (count, extra) => {
      const err = createInvalid({ errors: createDetails(count) });
      const maxBytes = JSON.stringify(err.errors).length + 250 + extra;
      const payload = createCodec(type, maxBytes).Encode(err);
      expect(JSON.stringify(payload).length).toBeLessThanOrEqual(maxBytes);
      expect(codec.Decode(payload).errors).toEqual(err.errors);
    };
    const property = fc.property(fc.integer({ min: 5, max: 150 }), fc.nat(3000), checkArrival);
    await fc.assert(property, { seed: 24, numRuns: 60 });
  });
});

describe("a detail that cannot travel whole", () => {
  const message = "too short";
  const cyclic = { message, secret: "hidden", check() {} };
  cyclic.self = cyclic;
  const unsendable = [
    ["has a function", { message, secret: "hidden", check() {} }],
    ["has a function and a cycle", cyclic],
    ["is no plain object", { message, secret: "hidden", [Symbol.toStringTag]: "Issue" }],
  ];
  const redacted = { message, secret: "hidden", at: new Date(0), toJSON: () => ({}) };
  const [before, after] = createDetails(2);

  test.each([...unsendable, ["has toJSON and a Date", redacted]])(
    "arrives with its message, at its index, if it %s",
    (_, detail) => {
      for (const codec of [byKeys, byHooks].map((type) => createCodec(type))) {
        const payload = codec.Encode(createInvalid({ errors: [before, detail, after] }));
        expect(JSON.stringify(payload)).not.toContain("hidden");
        expect(payload.nodes[0].lost).toEqual(["fields.errors"]);
        expect(codec.Decode(payload).errors).toEqual([before, { message }, after]);
      }
    },
  );

  test.each(unsendable)("does so in any other list, if it %s", (_, detail) => {
    const err = send(
      createInvalid({ issues: [detail], data: { all: [detail] } }),
      createCodec(byHooks),
    );
    expect({ ...err }).toEqual({ issues: [{ message }], data: { all: [{ message }] } });
  });

  test("keeps a message that is a getter of its class", () => {
    class Issue {
      field = "name";
      get message() {
        return message;
      }
    }
    expect(send(createInvalid({ errors: [new Issue()] }), createCodec(byKeys)).errors).toEqual([
      { field: "name", message },
    ]);
  });

  test("keeps back a message that it hides, in a list that the error does not wrap", () => {
    const unlisted = Object.defineProperty({ id: 7 }, "message", { value: "hidden" });
    expect(send(createInvalid({ rows: [redacted, unlisted] }), createCodec(byHooks)).rows).toEqual([
      {},
      { id: 7 },
    ]);
  });

  test("never makes a field too deep to decode", () => {
    for (let depth = 30; depth < 35; depth++) {
      const data = repeat(depth, unsendable[0][1], (inner) => [inner]);
      expect(send(createInvalid({ data }), createCodec(byHooks))).toBeInstanceOf(Invalid);
    }
  });
});

test.each([
  ["toJSON", { user: {}, data: { id: 1, user: {} } }],
  ["emit", { data: { id: 1 } }],
])("the method %s counts even if only a proxy's get trap gives it", (method, fields) => {
  const get = (target, key) => (key === method ? () => ({}) : target[key]);
  const user = new Proxy({ password: "hidden", at: new Date(0) }, { get });
  const [node] = createCodec(byHooks).Encode(createInvalid({ user, data: { id: 1, user } })).nodes;
  expect([node.fields, node.lost]).toEqual([fields, ["fields.user", "fields.data"]]);
});
