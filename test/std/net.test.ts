import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { context, errors, fmt, io, net, nil, os, syscall } from "errorf";
import { expect, onTestFinished, test } from "vitest";
import { rejectionOf, thrownBy } from "../support/errors.ts";

const createCodedError = (code) => Object.assign(new Error(code), { code });
const createFetchError = (cause) => new TypeError("fetch failed", { cause });

test.each([
  [createCodedError("ECONNREFUSED"), [false, false]],
  [createCodedError("EMFILE"), [false, true]],
  [createCodedError("ENOTFOUND"), [false, false]],
  [createCodedError("EAI_AGAIN"), [false, true]],
  [createCodedError("ERR_SOCKET_CLOSED"), [false, false]],
  [createFetchError(new Error("bad certificate")), [false, false]],
  [createFetchError(createCodedError("UND_ERR_CONNECT_TIMEOUT")), [true, true]],
  [new TypeError("a mistake"), nil],
])("net.Error in %s says %o", (cause, expected) => {
  const found = errors.As(fmt.Errorf("a: %w", cause), net.Error);
  expect(found && [found.Timeout(), found.Temporary()]).toEqual(expected);
  expect(os.IsTimeout(cause)).toBe(expected?.[0] ?? false);
});

test("syscall.Errno gives the package's own value for the runtime's error", () => {
  const err = thrownBy(() => readFileSync("missing"));
  expect(errors.As(err, syscall.Errno)).toBe(syscall.ENOENT);
  expect(errors.As(createCodedError("EWOULDBLOCK"), syscall.Errno)).toBe(syscall.EAGAIN);
  for (const other of [createCodedError("Errno"), createCodedError("constructor"), io.EOF]) {
    expect(errors.As(other, syscall.Errno)).toBe(nil);
  }
  expect([os.IsNotExist(err), os.IsNotExist(fmt.Errorf("%w", err))]).toEqual([true, false]);
});

test("instanceof is Go's type assertion, and new is refused", () => {
  expect([syscall.EIO instanceof net.Error, io.EOF instanceof net.Error]).toEqual([true, false]);
  expect(() => new net.Error()).toThrow("net.Error: is a target for errors.As");
});

/** Returns the error from reading a `node:http` body whose request is aborted with `reason`. */
async function abortDuringBody(reason) {
  const server = createServer((_, response) => response.write("part"));
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const controller = new AbortController();
  const request = get(`http://127.0.0.1:${server.address().port}`, { signal: controller.signal });
  const [response] = await once(request, "response");
  request.on("error", () => undefined);
  const body = response.toArray();
  controller.abort(reason);
  return rejectionOf(body);
}

test.each([
  [new DOMException("too slow", "TimeoutError"), true],
  [context.DeadlineExceeded, true],
  [fmt.Errorf("exporting: %w", context.DeadlineExceeded), true],
  [os.ErrDeadlineExceeded, true],
  [io.EOF, false],
  [undefined, false],
])("a node:http body that is aborted with %s has Timeout() %s", async (reason, expected) => {
  const cause = await abortDuringBody(reason);
  // HTTP clients copy the code to their own error.
  const clientError = Object.assign(new Error("reading", { cause }), { code: cause.code });
  for (const err of [cause, clientError]) {
    expect(errors.As(err, net.Error).Timeout()).toBe(expected);
    expect(errors.Is(err, syscall.ECONNRESET)).toBe(true);
  }
});

test("IsTimeout is true for a node:http body that is aborted by a deadline", async () => {
  expect(os.IsTimeout(await abortDuringBody(context.DeadlineExceeded))).toBe(true);
  expect(os.IsTimeout(await abortDuringBody(context.Canceled))).toBe(false);
});
