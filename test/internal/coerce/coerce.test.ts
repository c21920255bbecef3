import { inspect } from "node:util";
import { errors, errwrap, fmt, io, Must, nil, panic, Try } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { NewCodec } from "errorf/wire";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { thrownBy } from "../../support/errors.ts";

const ErrDuplicate = errors.Sentinel("duplicate key", (err) => err.code === "23505");
const dup = Object.freeze({ code: "23505", message: "dup" });

test.each([
  ["%w", () => fmt.Errorf("i: %w", dup), "i: dup"],
  ["several %w", () => fmt.Errorf("%w %w", io.EOF, dup), "EOF dup"],
  ["%w beside %v", () => fmt.Errorf("%w %[1]v", dup), "dup {23505 dup}"],
  ["Try", async () => (await Try(Promise.reject(dup)))[1], "dup"],
  ["Join", () => errors.Join(dup), "dup"],
  ["the factory's Wrap", () => errwrap.NewFactory("a").Wrap(dup).Error("b"), "a: b: dup"],
  ["the factory's %w", () => errwrap.NewFactory("a").Wrap(io.EOF).Errorf("%w", dup), "a: dup: EOF"],
  ["pkg.Wrap", () => pkg.Wrap(dup, "a"), "a: dup"],
  ["Must", () => thrownBy(() => Must([nil, dup])), "dup"],
  ["panic", () => thrownBy(() => panic(dup)), "dup"],
  ["Is itself", () => dup, "dup"],
])("an error-like object is an error to %s", async (_, make, message) => {
  const err = await make();
  expect([err.message, errors.Is(err, ErrDuplicate)]).toEqual([message, true]);
  expect(errors.As(err, (e) => e.value === dup)).toBeInstanceOf(Error);
});

test("its fields show to loggers, and its cause is wrapped", () => {
  const err = errors.From({ name: "Sdk", message: "m", status: 503, cause: io.EOF });
  expect([String(err), { ...err }, errors.Unwrap(err)]).toEqual([
    "Sdk: m",
    { status: 503 },
    io.EOF,
  ]);
  expect(err.stack).toMatch(/^Sdk: m\n +at .*coerce\.test\.ts/);
});

test("its fields cannot change what the error is", () => {
  const value = JSON.parse('{"message":"m","__proto__":{},"Error":1,"value":2,"name":3}');
  const err = errors.From(Object.assign(value, { Unwrap: () => io.EOF }));
  expect([err instanceof Error, err.Error(), err.name, err.value]).toEqual([
    true,
    "m",
    "Error",
    value,
  ]);
  expect(errors.Unwrap(err)).toBe(nil);
});

test("As finds the object by its own class", () => {
  class SdkError {
    message = "m";
    get code() {
      return "23505";
    }
  }
  const value = new SdkError();
  expect(errors.As(fmt.Errorf("%w", value), SdkError)).toBe(value);
  expect(errors.AsType(value, SdkError)).toEqual([value, true]);
  expect(errors.Is(value, ErrDuplicate)).toBe(true);
});

/** Each way to make an error of a thrown object. All of them give the same message. */
const entryPoints = {
  From: errors.From,
  "%w": (value) => fmt.Errorf("%w", value),
  "%+w of a factory": (value) => errwrap.NewFactory("").Errorf("%+w", value),
  Join: errors.Join,
  WithStack: pkg.WithStack,
  Try: (value) => Try(() => raise(value))[1],
  Must: (value) => thrownBy(() => Must([nil, value])),
  panic: (value) => thrownBy(() => panic(value)),
};

function raise(value) {
  throw value;
}

const codec = NewCodec({}, { stacks: true });

/** Returns all that a logger, a report and a payload show of `err`. */
const getOutputs = (err) =>
  [
    errors.Report(err),
    inspect(err, { depth: 20 }),
    JSON.stringify([err, codec.Encode(err)]),
  ].join();

const secret = "s3cret";

test.each([
  [{ A: 1 }, '{"A":1}'],
  [{ _tag: "NotFound", id: 7 }, '{"_tag":"NotFound","id":7}'],
  [{ token: secret }, '{"token":"..."}'],
  [{ name: secret, cause: { token: secret } }, '{"name":"...","cause":{"token":"..."}}'],
  [{ errors: [{ message: "bad", token: secret }] }, '{"errors":[{"message":"bad","token":"..."}]}'],
  [new Map([["token", secret]]), 'Map {"token":"..."}'],
  [Buffer.from("fatal: no such ref"), "fatal: no such ref"],
  [new URL("http://localhost:3000/v1/@a"), "http://localhost:3000/v1/@a"],
  [new URL(`postgres://app:${secret}@db/shop`), "..."],
  [new URLSearchParams({ client_secret: secret }), "..."],
  [{ data: { toJSON: () => "***", String: () => secret } }, '{"data":"..."}'],
  [{ data: { toJSON: () => secret, String: () => "***" } }, '{"data":"..."}'],
  [{ message: "denied", code: secret, toJSON: () => ({}) }, "denied"],
  [{ card: secret, toString: () => "declined" }, "declined"],
  [{ card: secret, String: () => "declined", toString: () => secret }, "declined"],
  [{ message: secret, String: () => "declined" }, "declined"],
  [{ message: secret, Format: (state) => fmt.Fprintf(state, "de%s", "clined") }, "declined"],
  [{ message: "denied", hash: secret, errors: [secret], toJSON: () => ({}) }, "denied"],
  [{ message: "denied", cause: { secret }, [inspect.custom]: () => "denied" }, "denied"],
  [{ message: "denied", cause: { card: secret, String: () => "a card" } }, "denied"],
  [{ message: "denied", errors: [{ message: secret, String: () => "a card" }] }, "denied"],
])("every entry point gives object %# one message, wraps it and shows no secret", (value, text) => {
  for (const [name, convert] of Object.entries(entryPoints)) {
    const err = convert(value);
    expect(err.message, name).toBe(text);
    expect(
      errors.As(err, (node) => node.value === value),
      name,
    ).toBeInstanceOf(Error);
    expect(getOutputs(err), name).not.toContain(secret);
  }
});

test("a primitive keeps Go's text under %w, and %v of an object is unchanged", () => {
  expect(fmt.Errorf("%w %v", "oops", { A: 1 }).message).toBe("%!w(string=oops) {1}");
});

test.each([
  ["a literal", { status: 410 }],
  ["a Response", new Response(null, { status: 410 })],
  ["an object with toJSON", { message: "gone", status: 410, toJSON: () => ({}) }],
  ["a nested error-like object", { errors: [{ message: "gone", status: 410 }] }],
])("a Sentinel sees the fields of %s", (_, value) => {
  const ErrGone = errors.Sentinel("gone", (err) => err.status === 410);
  for (const err of [value, ...Object.values(entryPoints).map((convert) => convert(value))]) {
    expect(errors.Is(err, ErrGone)).toBe(true);
  }
  expect(Object.keys(errors.From(value))).toEqual([]);
});

test("a Sentinel sees a field called error, and a console does not", () => {
  const ErrGrant = errors.Sentinel("grant", (err) => err.error?.code === "invalid_grant");
  const err = errors.From({ error: { code: "invalid_grant", token: secret }, suppressed: secret });
  expect([errors.Is(err, ErrGrant), getOutputs(err).includes(secret)]).toEqual([true, false]);
});

test("an array wraps the errors in it, as an operand and as a cause", () => {
  const list = [io.EOF, "text", new TypeError("bad"), dup];
  const converted = Object.values(entryPoints).map((convert) => convert(list));
  for (const err of [...converted, new Error("batch", { cause: list })]) {
    expect([errors.Is(err, io.EOF), errors.Is(err, ErrDuplicate)]).toEqual([true, true]);
    expect(errors.As(err, TypeError)).toBe(list[2]);
  }
});

test("a cycle of objects whose fields are private ends", () => {
  const first = { message: "a", toJSON: () => ({}) };
  first.cause = { message: "b", cause: first };
  const messages = (err) => Array.from(errors.All(err), (node) => node.message);
  expect([messages(first), messages(errors.From(first))]).toEqual([
    ["a", "b"],
    ["a", "b"],
  ]);
});

test("what an object wraps shows by its own String method", () => {
  const err = errors.From({ message: "denied", cause: { pin: 1, String: () => "login of ann" } });
  expect(errors.Report(err)).toContain("login of ann");
});

test("freezing the adapter of an object does no harm", () => {
  const err = new Error("a", { cause: { ...dup } });
  Object.freeze(errors.Unwrap(err));
  expect(errors.Is(err, ErrDuplicate)).toBe(true);
});

test("every entry point keeps a planted reason, and no output has a planted credential", async () => {
  const reason = "the quota is used up";
  const credential = "zq7credential9";
  const credentialField = fc.oneof(
    fc
      .tuple(
        fc.constantFrom("password", "apiKey", "X-Auth", "pwd", "jwt", "session", "value", "pin"),
        fc.constantFrom(credential, [credential], { nested: credential }, new Error(credential)),
      )
      // A list of strings under a sensitive key is a list of problems inside a problem container.
      .map(([key, value]) => ({ [key]: Array.isArray(value) ? [...value, 1] : value })),
    fc.constantFrom(
      { id: credential },
      { url: `postgres://app:${credential}@db/shop` },
      { form: `a=b&client_secret=${credential}` },
      { text: JSON.stringify({ password: credential }) },
      { config: { note: credential } },
    ),
  );
  const reasonField = fc
    .tuple(fc.constantFrom("msg", "reason", "detail", "title", "PORT", "hint"), fc.boolean())
    .map(([key, isList]) => ({ [key]: isList ? [reason] : reason }));
  const containers = fc.array(
    fc.tuple(
      fc.constantFrom("error", "errors", "issues", "details", "cause", "data", "body", "response"),
      fc.constantFrom(
        (it) => it,
        (it) => [it],
        (it) => new Map(Object.entries(it)),
      ),
    ),
    { maxLength: 3 },
  );
  const nest = (fields, path) =>
    path.reduce((inner, [key, wrap]) => ({ [key]: wrap(inner), status: 400 }), fields);
  const property = fc.property(credentialField, reasonField, containers, (hidden, shown, path) => {
    const value = { ...hidden, ...nest({ ...hidden, ...shown }, path) };
    const { message } = errors.From(value);
    expect(message).toContain(reason);
    for (const convert of Object.values(entryPoints)) {
      const err = convert(value);
      expect(err.message).toBe(message);
      expect(getOutputs(err)).not.toContain(credential);
    }
  });
  await fc.assert(property, { seed: 41, numRuns: 200 });
});
