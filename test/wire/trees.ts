// Generated trees of errors, and the questions whose answers must survive the wire.

import { readFileSync, renameSync } from "node:fs";
import { runInNewContext } from "node:vm";
import * as errorf from "errorf";
import * as pkg from "errorf/pkg/errors";
import * as wire from "errorf/wire";
import * as fc from "fast-check";
import { hasTimeout, thrownBy } from "../support/errors.ts";
import * as app from "./app.ts";

const { errors, errwrap, fmt, net, os, panic, syscall } = errorf;
const { QueryError, QuotaError, SlowQueryError } = app;

const values = ["errors", "fs", "io", "net", "os", "context", "sql", "syscall"]
  .flatMap((name) => Object.values(errorf[name]))
  .concat(Object.values(app.table), wire.ErrMalformed)
  .filter((value) => value instanceof Error);
const classes = [QueryError, SlowQueryError, QuotaError, os.PathError, os.LinkError, syscall.Errno];
classes.push(TypeError, RangeError, AggregateError, DOMException);

const createForeignError = (fields, cause) =>
  Object.assign(new Error("foreign", cause && { cause }), fields);
const timedOut = new DOMException("late", "TimeoutError");

const leaf = fc.oneof(
  fc.constantFrom(...values),
  fc.constantFrom(app.ErrRetry, app.ErrNotFound, app.ErrDuplicate),
  fc.string({ unit: "binary" }).map(errors.New),
  fc
    .constantFrom(
      () => errors.New("not found"),
      () => pkg.New("made"),
      () => errors.From(7),
      () => errors.From({ message: "dup", code: "23505" }),
      () => errors.From({ message: "dup", code: "23505", deferred: true }),
      () => errors.New("Connection refused (os error 111)"),
      () => new Error("Connection refused (os error 111)"),
      () => new DOMException("stop", "AbortError"),
      () => timedOut,
      () => runInNewContext('new RangeError("far")'),
      () => thrownBy(() => readFileSync("missing")),
      () => thrownBy(() => renameSync("missing", "other")),
      () => createForeignError({ code: "ETIMEDOUT" }),
      () => createForeignError({ code: "ERR_SYSTEM_ERROR", info: { code: "EISDIR" } }),
      () => createForeignError({ code: "ERR_CANCELED", config: { signal: { reason: timedOut } } }),
      () => createForeignError({ code: "UND_ERR_SOCKET", socket: { bytesRead: 0 } }),
      () => createForeignError({ code: "UND_ERR_SOCKET", message: "bad response" }),
      () => createForeignError({ Timeout: () => false, Temporary: () => true }),
      () => createForeignError({ As: () => new QuotaError(9n) }),
      () => ({ Error: () => "only a method" }),
      () => createForeignError({ name: "Locked", message: "" }),
      () => errors.New("long 😀 ".repeat(80)),
      () => new AggregateError(["a", 1], "all refused"),
      () => new Error("why", { cause: "a string" }),
    )
    .map((make) => make()),
);

const wraps = [
  (a) => fmt.Errorf("one: %w", a),
  (a, b) => fmt.Errorf("%w and %w", a, b),
  (a, b) => errors.Join(a, b, a),
  (a) => errors.Join(a),
  (a, b) => errwrap.NewFactory("main").Wrap(a).Errorf("with %w", b),
  (a) => pkg.Wrap(a, "layers"),
  (a) => thrownBy(() => panic(a)),
  (a) => new os.PathError("open", "a.txt", a),
  (a) => new os.LinkError("link", "a", "b", a),
  (a) => new QueryError("users", 503, a),
  (a) => Object.assign(new QueryError("users", 503, a), { final: true }),
  (a) => new SlowQueryError("users", 400, a),
  (a) => new QuotaError(5n, { cause: a }),
  (a) => new TypeError("fetch failed", { cause: a }),
  (a) => createForeignError({ name: "AbortError" }, a),
  (a) => createForeignError({ originalError: a }),
  (a) => errors.From({ message: "shaped", cause: a }),
  (a, b) => new AggregateError([a, "no error"], "", { cause: b }),
  (a, b) => createForeignError({ name: "SuppressedError", error: a, suppressed: b }),
  (a, b) => new QueryError("rows", [null, a, null, a], b),
  (a) => new QueryError("large", "x".repeat(600), a),
];

export const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    leaf,
    ...[1, 2].map(() =>
      fc.tuple(fc.constantFrom(...wraps), tie("tree"), tie("tree")).map(([f, a, b]) => f(a, b)),
    ),
  ),
}));

const text = (err) => (err ? fmt.Sprint(err) : null);

export const listMatches = (err) => values.filter((value) => errors.Is(err, value)).map(text);

/** All that the promise covers, for `err` and down its chain. */
export function inspectError(err) {
  const [query, path, netError] = [QueryError, os.PathError, net.Error].map((Class) =>
    errors.As(err, Class),
  );
  return (
    err && {
      message: text(err),
      is: listMatches(err),
      as: classes.map((Class) => text(errors.As(err, Class))),
      fields: [query?.Query, text(query?.Err), path?.Path, text(path?.Err)],
      status: [query?.Status].flat().map(text),
      max: errors.As(err, QuotaError)?.max,
      timeout: [errors.As(err, hasTimeout)?.Timeout(), netError?.Timeout(), netError?.Temporary()],
      sentinel: values.indexOf(err),
      next: inspectError(errors.Unwrap(err)),
    }
  );
}
