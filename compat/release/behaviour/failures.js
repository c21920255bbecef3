// Ordinary failures. Each function returns or throws a new one, with the same words on every run.

import { execFileSync } from "node:child_process";
import { readFileSync, renameSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { gunzipSync, gzipSync } from "node:zlib";
import Boom from "@hapi/boom";
import Ajv from "ajv";
import axios from "axios";
import { context, errors, errwrap, fmt, io, Must, os, panic, syscall } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { NewCodec } from "errorf/wire";
import { buildSchema, graphql } from "graphql";
import { load } from "js-yaml";
import pTimeout from "p-timeout";
import { ValidationError, ValidationErrorItem } from "sequelize";
import { z } from "zod";

export const ErrRetry = errors.New("try again");
export const ErrRequired = errors.Sentinel("is required", (err) => err.code === "required");

export class Own extends Error {
  constructor(message, fields) {
    super(message);
    Object.assign(this, fields);
  }
}

export class Ported extends errors.Base {
  constructor(Err) {
    super();
    this.Err = Err;
  }
  Error() {
    return fmt.Sprintf("query users: %v", this.Err);
  }
  Unwrap() {
    return this.Err;
  }
  Is(target) {
    return target === ErrRetry;
  }
}

/** The classes that a codec's table may list. */
export const classes = [Own, Ported, Ajv.ValidationError, ValidationError, Boom.Boom];

const coded = (message, fields) => Object.assign(new Error(message), fields);
const details = (length) =>
  Array.from({ length }, (_, i) => ({ field: `rows.${i}.email`, message: `no address in ${i}` }));
const lookup = (syscall, code) => coded(`${syscall} ${code} a.test`, { code, syscall });
const redacting = (target) =>
  new Proxy(target, { get: (it, key) => (key === "toJSON" ? () => ({}) : it[key]) });

const native = {
  "an Error": () => new Error("plain"),
  "a TypeError": () => null.length,
  "a SyntaxError": () => JSON.parse("{"),
  "an empty message": () => new RangeError(),
  "a chain of causes": () => new Error("outer", { cause: new Error("inner", { cause: io.EOF }) }),
  "a cause's message repeated": () => new Error("inner", { cause: new TypeError("inner") }),
  "Promise.any": () =>
    Promise.any([io.EOF, "busy", { status: 503 }].map((it) => Promise.reject(it))),
  "another realm's error": () => runInNewContext('new RangeError("far")'),
  "an abort": () => setTimeout(60_000, 0, { signal: AbortSignal.abort() }),
  "a deadline": () => setTimeout(60_000, 0, { signal: AbortSignal.timeout(1) }),
};

const system = {
  "a missing file": () => readFileSync("missing.json"),
  "a failed rename": () => renameSync("missing.json", "other.json"),
  "a missing command": () => execFileSync("errorf-missing"),
  "a cut gzip": () => gunzipSync(gzipSync("abc").subarray(0, 12)),
  "an unknown host": () => lookup("getaddrinfo", "ENOTFOUND"),
  "an unknown host on Windows": () => lookup("getaddrinfo", "ENOENT"),
  "a host with no address": () => lookup("queryA", "ENODATA"),
  "Deno's timeout on Linux": () => new Error("Connection timed out (os error 110)"),
  "Deno's timeout on macOS": () => new Error("Operation timed out (os error 60)"),
};

const libraries = {
  Ajv: () =>
    new Ajv({ allErrors: true }).compile({ $async: true, type: "object", required: ["a", "b"] })(
      {},
    ),
  axios: () => axios.get("http://127.0.0.1", { signal: AbortSignal.abort() }),
  Boom: () => Boom.notFound("no such user", { id: 7 }),
  graphql: async () => {
    const [schema, rootValue] = [buildSchema("type Query { a: Int }"), { a: () => io.EOF }];
    return (await graphql({ schema, source: "{ a }", rootValue })).errors[0];
  },
  "js-yaml": () => load("a:\n  - b\n c: d"),
  "p-timeout": () => pTimeout(new Promise(() => {}), { milliseconds: 1 }),
  Sequelize: () =>
    new ValidationError("invalid", [new ValidationErrorItem("no name", null, "name")]),
  zod: () => z.object({ age: z.number() }).parse({}),
  "superagent's timeout": () =>
    coded("Timeout of 1ms exceeded", { code: "ECONNABORTED", timeout: 1 }),
  "an aborted connection": () => lookup("read", "ECONNABORTED"),
  "a reset called a timeout": () => coded("hang up", { name: "TimeoutError", code: "ECONNRESET" }),
  "a refusal called an abort": () => coded("denied", { name: "AbortError", code: "EPERM" }),
  "a replaced code": () =>
    coded("connect ECONNREFUSED 127.0.0.1:25", { code: "ESOCKET", syscall: "connect" }),
  "an error in detail": () => coded("no connection", { detail: lookup("connect", "ECONNREFUSED") }),
  "a fetch whose lookup may pass": () =>
    new TypeError("fetch failed", { cause: lookup("getaddrinfo", "EAI_AGAIN") }),
  "an AbortError with a code": () => coded("stopped", { name: "AbortError", code: "EABORTED" }),
  "a TimeoutError with a code": () => coded("too late", { name: "TimeoutError", code: "EXPIRED" }),
};

const own = {
  "own, with fields": () => new Own("refused", { status: 403, data: { roles: ["a"], by: null } }),
  "own, with a Date": () => new Own("refused", { data: { userId: 7, at: new Date(0) } }),
  "own, with a bigint and a NaN": () => new Own("refused", { data: { a: 1, b: 2n, c: [NaN] } }),
  "own, with an error as cause": () => new Own("refused", { cause: syscall.EACCES }),
  "own, with a string as cause": () => new Own("refused", { cause: "disk full" }),
  "own, with data as cause": () => new Own("refused", { cause: { status: 429 } }),
  "own, with a detail as cause": () =>
    new Own("refused", { cause: { message: "slow down", retryAfter: 30 } }),
  "own, with errors": () => new Own("refused", { errors: [io.EOF, new TypeError("odd")] }),
  "own, with strings as errors": () => new Own("refused", { errors: ["no name", "no age"] }),
  "own, with data as errors": () => new Own("refused", { errors: [{ field: "name" }] }),
  "own, with details": () =>
    new Own("refused", { errors: [{ code: "required", message: "no name" }] }),
  "own, with details and a cause": () => new Own("refused", { errors: details(2), cause: io.EOF }),
  "own, with errors and details": () => new Own("refused", { errors: [io.EOF, ...details(1)] }),
  "own, with a detail that has a function": () =>
    new Own("refused", { errors: [{ message: "too short", check() {} }] }),
  "own, with a proxy that redacts": () =>
    new Own("refused", { data: redacting({ password: "secret", at: new Date(0) }) }),
  "own, with 100 details": () => new Own("refused", { errors: details(100) }),
  "own, with 400 details": () => new Own("refused", { errors: details(400) }),
  "a ported type": () => new Ported(io.EOF),
};

const others = {
  "an error-like object": () => ({ message: "no file", code: "ENOENT", status: 404 }),
  "an error-like abort": () => ({ name: "AbortError", message: "stopped" }),
  "an error-like wrapper": () => ({ message: "saving", cause: io.EOF }),
  "an object with Go's method": () => ({ Error: () => "only a method" }),
  "a response": () => ({ status: 401, headers: { authorization: "secret" }, data: "denied" }),
  "an object with a URL": () => ({ url: "https://a.test/users", retry: "https://u:pw@a.test" }),
  "an object with a database's URL": () => ({ url: "postgres://u:pw@h/db" }),
  "an object with a token": () => ({ status: 401, token: "secret" }),
  "a harmless object": () => ({ A: 1 }),
  "a list as message": () => ({ statusCode: 400, message: ["qty must be positive"] }),
  "a string": () => "100%s wrong",
  "a zero": () => 0,
  undefined: () => undefined,
};

const ours = {
  New: () => errors.New("made"),
  "a sentinel": () => ErrRetry,
  "a standard value": () => context.DeadlineExceeded,
  "%w": () => fmt.Errorf("reading %q: %w", "a", io.EOF),
  "%w alone": () => fmt.Errorf("%w", errors.New("root")),
  "%w twice": () => fmt.Errorf("%w, then %w", ErrRetry, io.EOF),
  Join: () => errors.Join(ErrRetry, fmt.Errorf("closing: %w", syscall.EIO)),
  "a Join of one": () => errors.Join(errors.New("root")),
  "a batch of wraps": () =>
    errors.Join(
      ...Array.from({ length: 300 }, (_, i) =>
        fmt.Errorf("row %d: %w", i, i === 250 ? new TypeError("odd") : new Error(`no key ${i}`)),
      ),
    ),
  "a batch": () =>
    errors.Join(
      ...Array.from({ length: 300 }, (_, i) => errors.New(`status ${i === 250 ? 500 : 404}`)),
    ),
  "the factory": () => errwrap.NewFactory("main").Wrap(io.EOF).FailedTo("parse"),
  "pkg/errors": () => pkg.Wrap(pkg.Wrap(pkg.New("root"), "reading"), "loading"),
  "pkg.New": () => pkg.New("boom"),
  "a decoded error": () => NewCodec().Decode(NewCodec().Encode(fmt.Errorf("reading: %w", io.EOF))),
  PathError: () => new os.PathError("open", "a.txt", syscall.ENOENT),
  "a panic": () => panic("boom"),
  Must: () => Must([0, io.EOF]),
};

export const failures = { ...native, ...system, ...libraries, ...own, ...others, ...ours };
