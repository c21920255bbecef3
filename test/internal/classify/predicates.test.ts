// Node's own failures, and shapes that must not match. compat/ has the real libraries and Go.

import { execFileSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { Resolver } from "node:dns/promises";
import { once } from "node:events";
import fs from "node:fs";
import { ServerResponse } from "node:http";
import { constants } from "node:os";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { context, errors, fmt, io, net, nil, os, syscall, Try } from "errorf";
import { NewCodec } from "errorf/wire";
import { afterAll, expect, test } from "vitest";
import { scratchFolder } from "../../support/consumer.ts";
import { hasTimeout, thrownBy } from "../../support/errors.ts";

const dir = scratchFolder();
const [a, b] = [join(dir, "a"), join(dir, "b")];
for (const file of [a, b]) fs.writeFileSync(file, "");
afterAll(() => fs.rmSync(dir, { recursive: true }));

function listMatches(cause) {
  const err = fmt.Errorf("calling: %w", cause);
  const values = Object.entries({ ...context, ...io, ...os, ...syscall });
  const names = values.filter(([, value]) => errors.Is(err, value)).map(([name]) => name);
  return [...names, ...(errors.As(err, hasTimeout)?.Timeout() ? ["Timeout"] : [])].join(" ");
}

function writeAfter(method) {
  const stream = new PassThrough().on("error", () => undefined);
  return promisify(stream.write).call(stream[method](), "a");
}

function readDestroyed() {
  const stream = new PassThrough();
  const reading = Readable.toWeb(stream).getReader().read();
  stream.destroy();
  return reading;
}

test.each([
  ["a slow command", () => execFileSync("sleep", ["2"], { timeout: 20 }), "ETIMEDOUT Timeout"],
  ["a cut gzip", () => gunzipSync(gzipSync("abc").subarray(0, 12)), "ErrUnexpectedEOF"],
  ["a destroyed stream, read as a web stream", readDestroyed, "ErrUnexpectedEOF"],
  ["a write after the end", () => writeAfter("end"), "ErrClosedPipe"],
  ["a write after destroy", () => writeAfter("destroy"), "ErrClosedPipe"],
  ["cp", () => fs.promises.cp(a, b, { force: false, errorOnExist: true }), "ErrExist EEXIST"],
  ["rm of a directory", () => fs.promises.rm(dir), "EISDIR"],
])("%s", async (_, fail, expected) => {
  expect(listMatches((await Try(fail))[1])).toBe(expected);
});

const createError = (fields, message = "m") => Object.assign(new Error(message), fields);
class Ported extends errors.Base {
  Error() {
    return "ported";
  }
}
class ConnectionTimeoutError extends Error {}
const wrapInTimeout = (cause) => new ConnectionTimeoutError("timed out", { cause });
const createAbort = () => AbortSignal.abort().reason;
const refused = "tcp connect error: Connection refused (os error 111)";

test.each([
  ["EAGAIN", createError({ code: "EAGAIN" }), "EAGAIN EWOULDBLOCK Timeout"],
  ["another's ECONNABORTED", createError({ code: "ECONNABORTED" }), "ECONNABORTED"],
  [
    "superagent's timeout",
    createError({ code: "ECONNABORTED", timeout: 100 }),
    "DeadlineExceeded ECONNABORTED Timeout",
  ],
  [
    "a real ECONNABORTED that was given a timeout",
    createError({ code: "ECONNABORTED", syscall: "read", timeout: 100 }),
    "ECONNABORTED",
  ],
  [
    "an ECONNABORTED whose timeout is a getter that throws",
    Object.defineProperty(createError({ code: "ECONNABORTED" }), "timeout", {
      get: () => JSON.parse("{"),
    }),
    "ECONNABORTED",
  ],
  [
    "another class's ECONNABORTED with a timeout",
    createError({ name: "AbortError", code: "ECONNABORTED", timeout: 100 }),
    "ECONNABORTED",
  ],
  [
    "a page that was left",
    createError({ name: "AxiosError", code: "ECONNABORTED" }, "Request aborted"),
    "ECONNABORTED",
  ],
  [
    "a reset that is called a timeout",
    createError({ name: "TimeoutError", code: "ECONNRESET" }),
    "ECONNRESET",
  ],
  [
    "a reset that is called an abort",
    createError({ name: "AbortError", code: "ECONNRESET" }),
    "ECONNRESET",
  ],
  [
    "a system call that timed out",
    createError({ name: "TimeoutError", code: "ETIMEDOUT", syscall: "connect" }),
    "ETIMEDOUT Timeout",
  ],
  [
    "an abort with a code of its own",
    createError({ name: "AbortError", code: "EABORTED" }),
    "Canceled",
  ],
  [
    "a timeout with one",
    createError({ name: "TimeoutError", code: "EXPIRED" }),
    "DeadlineExceeded Timeout",
  ],
  [
    "a pool's timeout with one",
    createError({ name: "PoolTimeoutError", code: "EPOOL" }),
    "Timeout",
  ],
  [
    "a broken pipe that is called a timeout",
    createError({ name: "TimeoutError", code: "EPIPE" }),
    "EPIPE",
  ],
  [
    "any system call that is called an abort",
    createError({ name: "AbortError", code: "EIO", syscall: "read" }),
    "EIO",
  ],
  [
    "a refusal that is called an abort",
    createError({ name: "AbortError", code: "EPERM" }),
    "ErrPermission EPERM",
  ],
  ["an errno that only Linux has", createError({ name: "AbortError", code: "ENOKEY" }), ""],
  [
    "Rust's words for a timeout",
    createError({ code: "GenericFailure" }, "connection timed out (os error 110)"),
    "Timeout",
  ],
  ["an errno that syscall lacks", createError({ name: "AbortError", code: "ESTALE" }), ""],
  [
    "a lookup that is called a timeout",
    createError({ name: "TimeoutError", code: "EAI_AGAIN" }),
    "",
  ],
  [
    "a timeout that is called an abort",
    createError({ name: "AbortError", code: "ETIMEDOUT" }),
    "ETIMEDOUT Timeout",
  ],
  [
    "an abort whose errno agrees",
    createError({ name: "AbortError", code: "ECANCELED" }),
    "Canceled ECANCELED",
  ],
  [
    "a timeout whose errno agrees",
    createError({ name: "TimeoutError", code: "ETIMEDOUT" }),
    "DeadlineExceeded ETIMEDOUT Timeout",
  ],
  [
    "a timeout in the body",
    createError({ code: "UND_ERR_BODY_TIMEOUT" }),
    "DeadlineExceeded Timeout",
  ],
  [
    "a timeout before the headers",
    createError({ code: "UND_ERR_HEADERS_TIMEOUT" }),
    "DeadlineExceeded Timeout",
  ],
  [
    "a refusal with a replaced code",
    createError({ code: "ESOCKET", syscall: "connect" }, "connect ECONNREFUSED 127.0.0.1:25"),
    "ECONNREFUSED",
  ],
  [
    "a timeout with a replaced code",
    createError({ code: "ESOCKET", syscall: "read" }, "read ETIMEDOUT"),
    "ETIMEDOUT Timeout",
  ],
  [
    "a missing file with a status as its code",
    createError({ code: 404, syscall: "open" }, "ENOENT: no such file or directory, open 'a'"),
    "ErrNotExist ENOENT",
  ],
  [
    "a lookup on Windows with a replaced code",
    createError({ code: "EDNS", syscall: "getaddrinfo" }, "getaddrinfo ENOENT a.test"),
    "",
  ],
  [
    "an errno in the text of no system call",
    createError({ code: "ESOCKET" }, "connect ECONNREFUSED"),
    "",
  ],
  [
    "an errno elsewhere in the text",
    createError({ code: "BAD", syscall: "open" }, "cannot open ENOENT: a"),
    "",
  ],
  [
    "an errno that a library put in place of another",
    createError({ code: "EIO", syscall: "read" }, "read ECONNRESET"),
    "EIO",
  ],
  ["a failed lookup on Windows", createError({ code: "ENOENT", syscall: "getaddrinfo" }), ""],
  ["a client's copy of it", createError({ code: "ENOENT" }, "getaddrinfo ENOENT a.test"), ""],
  [
    "a missing file with such a name",
    createError({ code: "ENOENT", syscall: "open" }, "getaddrinfo ENOENT"),
    "ErrNotExist ENOENT",
  ],
  ["Deno's timeout on macOS", new Error("Operation timed out (os error 60)"), "ETIMEDOUT Timeout"],
  ["a name that ends in TimeoutError", createError({ name: "PoolTimeoutError" }), "Timeout"],
  ["a class that does", new (class PoolTimeoutError extends Error {})(), "Timeout"],
  ["a timeout that wraps its timer's abort", wrapInTimeout(createAbort()), "Timeout"],
  [
    "a deadline that wraps its timer's abort",
    createError({ name: "TimeoutError", cause: createAbort() }),
    "DeadlineExceeded Timeout",
  ],
  ["a timeout that wraps Canceled itself", wrapInTimeout(context.Canceled), "Canceled Timeout"],
  [
    "such a timeout that is joined to another abort",
    errors.Join(wrapInTimeout(createAbort()), createAbort()),
    "Canceled Timeout",
  ],
  ["another error that wraps an abort", createError({ cause: createAbort() }), "Canceled"],
  ["a name that only starts so", createError({ name: "TimeoutErrorHandlerError" }), ""],
  ["an aborted transaction", new (class TransactionAbortError extends Error {})(), ""],
  ["an SDK's abort", new (class APIUserAbortError extends Error {})(), "Canceled"],
  [
    "a proxy that refuses",
    createError({ name: "AbortError", code: "UND_ERR_ABORTED" }, "Proxy response"),
    "",
  ],
  [
    "undici's own abort",
    createError({ name: "AbortError", code: "UND_ERR_ABORTED" }, "Request aborted"),
    "Canceled",
  ],
  [
    "a TimeoutError that says it is none",
    createError({ name: "TimeoutError", Timeout: () => false }),
    "",
  ],
  ["a ported TimeoutError", new (class TimeoutError extends Ported {})(), ""],
  ["a ported PoolTimeoutError", new (class PoolTimeoutError extends Ported {})(), ""],
  ["a ported AbortError", new (class AbortError extends Ported {})(), ""],
  ["a request that ends early", createError({ code: "HPE_INVALID_EOF_STATE" }), "ErrUnexpectedEOF"],
  [
    "a chunked body that ends early",
    createError({ name: "HTTPParserError" }, "Response does not match (Invalid EOF state)"),
    "ErrUnexpectedEOF",
  ],
  [
    "another parse error",
    createError({ name: "HTTPParserError" }, "Response does not match (Invalid status code)"),
    "",
  ],
  ["a broken protocol", createError({ code: "UND_ERR_SOCKET" }, "bad response"), ""],
  ["another's info.code", createError({ code: "E", info: { code: "ENOENT" } }), ""],
  ["Deno's words", new Error(refused), "ECONNREFUSED"],
  ["Deno's words on macOS", new Error("Connection refused (os error 61)"), "ECONNREFUSED"],
  ["Deno's words behind %v", fmt.Errorf("%v", new Error(refused)), ""],
])("%s, here and across the wire", (_, err, expected) => {
  const codec = NewCodec();
  expect([listMatches(err), listMatches(codec.Decode(codec.Encode(err)))]).toEqual([
    expected,
    expected,
  ]);
});

test("every errno outranks a name, unless it says the same", () => {
  const codes = [...Object.keys(constants.errno), ...Object.keys(syscall)].filter((it) =>
    /^E[A-Z\d]+$/.test(it),
  );
  const listMatchingCodes = (name, target) =>
    [...new Set(codes)].filter((code) => errors.Is(createError({ name, code }), target));
  expect(listMatchingCodes("AbortError", context.Canceled)).toEqual(["ECANCELED"]);
  expect(listMatchingCodes("TimeoutError", context.DeadlineExceeded)).toEqual([
    "ETIME",
    "ETIMEDOUT",
  ]);
});

test.each([
  [{ code: "EAI_AGAIN", syscall: "getaddrinfo" }, true],
  [{ code: "ESERVFAIL", syscall: "queryA" }, true],
  [{ code: "EMFILE", syscall: "connect" }, true],
  [{ code: "EDNS", syscall: "getaddrinfo", message: "getaddrinfo EAI_AGAIN a.test" }, true],
  [{ code: "ENOTFOUND", syscall: "getaddrinfo" }, false],
  [{ code: "ECONNREFUSED", syscall: "connect" }, false],
])("a failed fetch is temporary if its cause is: %j", (fields, temporary) => {
  const [cause, codec] = [createError(fields), NewCodec()];
  const err = new TypeError("fetch failed", { cause });
  for (const it of [cause, err, codec.Decode(codec.Encode(err))]) {
    const found = errors.As(it, net.Error);
    expect([found.Temporary(), found.Timeout()]).toEqual([temporary, false]);
  }
});

test("a body of the wrong length that the program itself writes is no early end", () => {
  const response = new ServerResponse({ method: "GET" });
  response.strictContentLength = true;
  const err = thrownBy(() => response.setHeader("content-length", 1).end("abc"));
  expect([err.code, listMatches(err)]).toEqual(["ERR_HTTP_CONTENT_LENGTH_MISMATCH", ""]);
});

test.each([
  ["ENODATA", 0, false],
  ["EFORMERR", 1, false],
  ["ESERVFAIL", 2, true],
  ["ENOTFOUND", 3, false],
  ["EREFUSED", 5, false],
])("a name server's %s is a net.Error", async (code, status, temporary) => {
  const server = createSocket("udp4").on("message", (query, { port, address }) => {
    query.writeUInt16BE(0x8180 | status, 2);
    server.send(query, port, address);
  });
  await once(server.bind(0, "127.0.0.1"), "listening");
  const resolver = new Resolver({ tries: 1 });
  resolver.setServers([`127.0.0.1:${server.address().port}`]);
  const [, err] = await Try(resolver.resolve4("a.test"));
  server.close();
  expect(err.code).toBe(code);
  const codec = NewCodec();
  for (const it of [err, codec.Decode(codec.Encode(err))]) {
    const found = errors.As(it, net.Error);
    expect([found.Timeout(), found.Temporary(), listMatches(it)]).toEqual([false, temporary, ""]);
  }
});

test("a failed lookup on Windows is a net.Error, and a file's ENODATA is none", () => {
  const lookup = createError({ code: "ENOENT", syscall: "getaddrinfo" });
  expect([errors.As(lookup, net.Error).cause, os.IsNotExist(lookup)]).toEqual([lookup, false]);
  expect(errors.As(createError({ code: "ENODATA", syscall: "getxattr" }), net.Error)).toBe(nil);
});

test("a signal's reason may lead back to the error that it stopped", () => {
  const err = createError({ code: "ERR_CANCELED" });
  err.config = { signal: { reason: fmt.Errorf("%w", err) } };
  expect(listMatches(err)).toBe("Canceled");
});

test("a PathError around a runtime's timeout is a timeout", () => {
  expect(new os.PathError("read", "a", createError({ code: "ETIMEDOUT" })).Timeout()).toBe(true);
});

test("As gives a PathError that names the right path once", () => {
  const pathError = (fail) => errors.As(thrownBy(fail), os.PathError);
  expect(pathError(() => execFileSync(a)).message).toBe(`spawnSync ${a}: permission denied`);
  expect(pathError(() => fs.rmSync(dir)).Err).toBe(syscall.EISDIR);
  const chdir = thrownBy(() => process.chdir("nope"));
  expect(errors.As(chdir, os.PathError).message).toBe("chdir nope: no such file or directory");
  expect(errors.As(chdir, os.LinkError)).toBe(nil);
});

test.each([
  [{ code: "ETIMEDOUT" }, syscall.ETIMEDOUT],
  [{ code: "ERR_SYSTEM_ERROR", info: { code: "EAGAIN" } }, syscall.EAGAIN],
  [{ message: "tcp connect error: Connection timed out (os error 110)" }, syscall.ETIMEDOUT],
  [{ message: "tcp connect error: Connection refused (os error 111)" }, syscall.ECONNREFUSED],
])("%j is a timeout just if its errno is", (fields, errno) => {
  const err = Object.assign(new Error(), fields);
  expect(errors.As(err, syscall.Errno)).toBe(errno);
  expect(os.IsTimeout(err)).toBe(errno.Timeout());
});

test("Safari's failed fetch is a net.Error, but not every TypeError that starts so", () => {
  const found = ["Load failed", "Load failed twice"].map((text) =>
    errors.As(new TypeError(text), net.Error),
  );
  expect(found).toEqual([expect.any(Error), nil]);
});

test("a class's getter called syscall is not asked for a replaced code", () => {
  class ApiError extends Error {
    code = "X";
    get syscall() {
      return this.inner.syscall;
    }
  }
  expect([errors.Is(new ApiError(), os.ErrNotExist), os.IsTimeout(new ApiError())]).toEqual([
    false,
    false,
  ]);
});

test.each(["has", "getOwnPropertyDescriptor"])(
  "an ECONNABORTED whose proxy throws in %s is no deadline",
  (trap) => {
    const refusing = new Proxy(createError({ code: "ECONNABORTED" }), {
      [trap](target, key) {
        if (key === "timeout") throw new Error("no such field");
        return Reflect[trap](target, key);
      },
    });
    expect(errors.Is(refusing, context.DeadlineExceeded)).toBe(false);
  },
);
