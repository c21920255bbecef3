import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { context, errors, fmt, io, nil, os, syscall } from "errorf";
import { afterAll, describe, expect, test } from "vitest";
import { hasTimeout, rejectionOf } from "../support/errors.ts";

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

const sockets = [];
const silent = createServer((socket) => sockets.push(socket));
const silentUrl = await listen(silent);
afterAll(() => {
  for (const socket of sockets) socket.destroy();
  silent.close();
});

function classifyError(cause) {
  const err = fmt.Errorf("calling: %w", cause);
  return {
    canceled: errors.Is(err, context.Canceled),
    deadline: errors.Is(err, context.DeadlineExceeded),
    timeout: errors.As(err, hasTimeout),
  };
}
const canceled = { canceled: true, deadline: false, timeout: nil };
const timedOut = { canceled: false, deadline: true, timeout: context.DeadlineExceeded };

describe.each([
  ["fetch", (signal) => fetch(silentUrl, { signal })],
  ["timers/promises", (signal) => sleep(60_000, 0, { signal })],
])("%s", (_, wait) => {
  function abortWith(reason) {
    const controller = new AbortController();
    const waiting = wait(controller.signal);
    controller.abort(reason);
    return rejectionOf(waiting);
  }

  test("a timeout is DeadlineExceeded, not Canceled", async () => {
    const err = await rejectionOf(wait(AbortSignal.timeout(20)));
    expect(classifyError(err)).toEqual(timedOut);
    expect(errors.Is(err, os.ErrDeadlineExceeded)).toBe(false);
  });

  test("abort() is Canceled", async () => {
    expect(classifyError(await abortWith(undefined))).toEqual(canceled);
  });

  test("aborting with DeadlineExceeded is a timeout", async () => {
    expect(classifyError(await abortWith(fmt.Errorf("a: %w", context.DeadlineExceeded)))).toEqual(
      timedOut,
    );
  });
});

test("an abort for another reason is Canceled, and that reason", async () => {
  const err = await rejectionOf(sleep(60_000, 0, { signal: AbortSignal.abort(io.EOF) }));
  expect([classifyError(err), errors.Is(err, io.EOF)]).toEqual([canceled, true]);
});

test("fetch from a closed port is ECONNREFUSED", async () => {
  const server = createServer();
  const url = await listen(server);
  await once(server.close(), "close");
  const err = await rejectionOf(fetch(url));
  expect([errors.Is(err, syscall.ECONNREFUSED), errors.Is(err, syscall.ECONNRESET)]).toEqual([
    true,
    false,
  ]);
  expect(classifyError(err)).toEqual({ canceled: false, deadline: false, timeout: nil });
});

test("Err and Cause read a real timeout, and a reason that is no error", async () => {
  const signal = AbortSignal.timeout(1);
  expect([context.Err(signal), context.Cause(signal)]).toEqual([nil, nil]);
  await rejectionOf(sleep(60_000, 0, { signal }));
  expect(context.Err(signal)).toBe(context.DeadlineExceeded);
  expect(context.Cause(signal)).toBe(context.DeadlineExceeded);
  expect(context.Cause(AbortSignal.abort())).toBe(context.Canceled);
  expect(context.Cause(AbortSignal.abort("bored")).message).toBe("bored");
  expect(context.Err(AbortSignal.abort(nil))).toBe(context.Canceled);
});

test.each([
  [new DOMException("the user left", "AbortError"), context.Canceled],
  [new DOMException("too slow", "TimeoutError"), context.DeadlineExceeded],
  [new Error("This operation was aborted"), context.Canceled],
  [context.DeadlineExceeded, context.DeadlineExceeded],
  [fmt.Errorf("q: %w", context.DeadlineExceeded), context.Canceled],
])("the caller's reason %s stays the Cause, and Err is %s", (reason, err) => {
  expect(context.Cause(AbortSignal.abort(reason))).toBe(reason);
  expect(context.Err(AbortSignal.abort(reason))).toBe(err);
});

test.each(["Err", "Cause"])("%s refuses a value that is not a signal", (name) => {
  for (const [value, type] of [
    [undefined, "undefined"],
    [nil, "null"],
    [new AbortController(), "[object AbortController]"],
  ]) {
    expect(() => context[name](value)).toThrow(
      new TypeError(`context.${name}: signal must be an AbortSignal, got ${type}`),
    );
  }
});
