// Each cause or member of `errors` that a report shows has the same text after a round trip.

import { errors, fmt, io } from "errorf";
import * as wire from "errorf/wire";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { codec, send } from "../app.ts";

const word = fc.stringMatching(/^[a-z]{1,8}$/);
const createError = (message, properties) => Object.assign(new Error(message), properties);

const nonError = fc.oneof(
  word,
  fc.integer(),
  fc.constantFrom("", false, NaN, -Infinity, 7n, Symbol("busy"), Math.max, new Date(0)),
  word.map((reason) => ({ reason, password: "hunter2", config: { url: "hunter2" } })),
  word.map((message) => ({ message, token: "hunter2" })),
  word.map((reason) => new Map([["reason", reason]])),
  word.map((text) => ({ String: () => text, code: "hunter2" })),
  word.map((reason) => ({ code: "hunter2", toJSON: () => ({ reason }) })),
);

const wrappers = [
  (message, [cause]) => new Error(message, { cause }),
  (message, cause) => new Error(message, { cause }),
  (message, list) => createError(message, { errors: list }),
  (message, list) => createError(message, { errors: () => list }),
  (message, [cause, ...list]) => createError(message, { errors: list, cause }),
  (message, [cause, ...list]) => new AggregateError(list, message, { cause }),
  (message, [error, suppressed = io.EOF]) => new SuppressedError(error, suppressed, message),
  (message, list) => createError(message, { Unwrap: () => list }),
  (message, [cause]) => createError(message, { Unwrap: () => cause }),
  (message, list) => createError(message, { errors: { ...list.map((it) => errors.From(it)) } }),
  (message, [cause]) => errors.From({ message, cause }),
  (message, [cause]) => fmt.Errorf("%s: %w", message, cause),
  (_, list) => errors.Join(...list),
];

const { tree } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, nonError, word.map(errors.New), tie("tree"), tie("tree")),
  tree: fc
    .tuple(
      fc.constantFrom(...wrappers),
      word,
      fc.array(tie("value"), { minLength: 1, maxLength: 3 }),
    )
    .map(([wrap, message, values]) => wrap(message, values)),
}));

/** Returns the report without its frames, its marks of repeated values, and the labels of classes. */
const getReportText = (err) =>
  errors
    .Report(err)
    .replace(/\n[ │]+(at |… \d+ more in).*| \(seen before\)/g, "")
    .replace(/\b[A-Z][A-Za-z]+( \[\w+\])?: /g, "");

test("a report has the same text after a round trip, and after a relay", async () => {
  const relay = wire.NewCodec();
  const checkText = (err) => {
    const expected = getReportText(err);
    expect(getReportText(send(err))).toBe(expected);
    expect(getReportText(send(send(err, codec, relay), relay, codec))).toBe(expected);
    expect(JSON.stringify(codec.Encode(err))).not.toContain("hunter2");
  };
  await fc.assert(fc.property(tree, checkText), { seed: 42, numRuns: 300 });
});

test("a cause that is a string is reported, but Unwrap returns only errors", () => {
  const decoded = send(new Error("job failed", { cause: "lock lost" }));
  expect([errors.Report(decoded), decoded.Unwrap()]).toEqual(["job failed\nlock lost", null]);
});

test.each([
  ["no message", {}],
  ["toJSON", { message: "failed", toJSON: () => ({}) }],
  ["String", { message: "failed", String: () => "failed" }],
])("the fields of a thrown object with %s stay out of the payload, but Is holds", (_, members) => {
  const ErrLocked = errors.Sentinel("locked", (err) => err.code === "hidden1");
  const lockCodec = wire.NewCodec({ ErrLocked });
  const fields = { syscall: "hidden1", path: "hidden1", dest: "hidden1" };
  const thrown = { ...fields, code: "hidden1", toJSON: () => ({}), ...members };
  const payload = lockCodec.Encode(fmt.Errorf("saving: %w", thrown));
  expect(JSON.stringify(payload)).not.toContain("hidden1");
  expect(errors.Is(lockCodec.Decode(payload), ErrLocked)).toBe(true);
});

test("a code that toJSON shows is sent", () => {
  const thrown = { message: "denied", code: "E_DENIED", toJSON: () => ({ code: "E_DENIED" }) };
  expect(send(thrown).code).toBe("E_DENIED");
  expect(errors.Report(thrown)).toBe("Error [E_DENIED]: denied");
});

test("a path that toJSON shows is sent", () => {
  const fields = { message: "failed", code: "ENOENT", syscall: "open", path: "/data/v2/a.txt" };
  expect(send({ ...fields, toJSON: () => fields }).path).toBe("/data/v2/a.txt");
});

test("a URL that is a cause is sent without its credentials", () => {
  const err = new Error("failed", { cause: new URL("postgres://app:hunter2@db/shop") });
  expect(JSON.stringify(codec.Encode(err))).not.toContain("hunter2");
});

test("a member that is too large, or whose toJSON throws, does not cost its field", () => {
  class UploadError extends Error {
    file = { id: 1, bytes: Buffer.alloc(100_000, 200), broken: { toJSON: () => JSON.parse("{") } };
  }
  const uploads = wire.NewCodec({ upload: wire.Type(UploadError, ["file"]) });
  expect(uploads.Decode(uploads.Encode(new UploadError())).file).toEqual({ id: 1 });
});

test("a list or a text that exceeds maxBytes keeps its first reasons", () => {
  const rows = Array.from({ length: 6000 }, (_, row) => ({
    row,
    reason: "lacks the required column",
  }));
  const { errors: members } = send(new AggregateError(rows, "batch"));
  expect(members.length).toBeGreaterThan(1000);
  expect([members[0], members.at(-1)]).toEqual([
    JSON.stringify(rows[0]),
    `… ${6001 - members.length} more`,
  ]);

  const small = wire.NewCodec({}, { maxBytes: 1000 });
  const payload = small.Encode(new Error("failed", { cause: `lock lost${".".repeat(2000)}` }));
  expect(small.Decode(payload).cause).toMatch(/^lock lost\.+ ?… ?\.+$/);
  expect(payload.nodes[0].lost).toEqual(["fields.js.cause"]);
});

test("a problem keeps its path in a report, also through a relay", () => {
  const problems = [
    { message: "must be string", instancePath: "/name" },
    { message: "is taken", path: "/login?token=hunter2" },
  ];
  const received = send(send(createError("invalid", { errors: problems })));
  expect(errors.Report(received)).toBe(
    "invalid\n├─ Error [instancePath /name]: must be string\n└─ Error [path ...]: is taken",
  );
  expect(JSON.stringify(codec.Encode(fmt.Errorf("%w", problems[0])))).not.toContain("/name");
});
