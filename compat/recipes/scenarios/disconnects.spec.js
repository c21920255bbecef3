// whileConnected in docs/recipes/servers.md, with clients that really leave.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import axios from "axios";
import { context, errors, fmt, Try } from "errorf";
import pg from "pg";
import { download } from "./download.ts";
import { inTransaction } from "./in-transaction.ts";
import { listen } from "./loopback.js";
import { frameworks } from "./server-frameworks.js";
import { whileConnected } from "./while-connected.ts";
import { withRetries } from "./with-retries.ts";

const fault = errors.New("disk full");

/**
 * Serves `handler(reply, upstream)`, where `upstream` is the URL of a server that never answers. The
 * client leaves once that server has a request. Returns the handler's error, and what was logged.
 */
async function disconnectDuring(t, framework, handler) {
  const { mock } = t.mock.method(console, "error", () => undefined);
  const silent = createServer();
  const upstream = await listen(t, silent);
  const { promise: ended, resolve: end } = Promise.withResolvers();
  const server = await framework.server((_, reply) => {
    const handling = handler(reply, upstream);
    end(Try(handling));
    return handling;
  }, true);
  const client = new AbortController();
  const asking = Try(fetch(`${await listen(t, server)}/run/it`, { signal: client.signal }));
  await once(silent, "request");
  client.abort();
  const [[, err]] = await Promise.all([ended, asking]);
  await new Promise(setImmediate); // The adapter has now had its turn.
  return { err, logged: mock.calls.map((call) => String(call.arguments[0])) };
}

const calls = {
  fetch: (signal, url) => fetch(url, { signal }),
  axios: (signal, url) => axios.get(url, { signal, proxy: false }),
  "a retried download": (signal, url) => download(signal, url),
  "a wrapped fetch": (signal, url) =>
    fetch(url, { signal }).catch((err) => Promise.reject(fmt.Errorf("asking: %w", err))),
};

for (const [name, framework] of Object.entries(frameworks)) {
  const disconnectInRecipe = (t, work) =>
    disconnectDuring(t, framework, (reply, url) =>
      whileConnected(framework.getNodeResponse(reply), (signal) => work(signal, url, reply)),
    );

  test(`${name} logs aborted work without whileConnected`, async (t) => {
    const { logged } = await disconnectDuring(t, framework, (reply, url) => {
      const work = new AbortController();
      framework.getNodeResponse(reply).on("close", () => work.abort());
      return fetch(url, { signal: work.signal });
    });
    assert.match(logged.join(), /AbortError/);
  });

  for (const [what, call] of Object.entries(calls)) {
    test(`${name} stops ${what} when the client leaves, and logs nothing`, async (t) => {
      const { err, logged } = await disconnectInRecipe(t, call);
      assert.deepEqual([err.status, logged], [499, []]);
    });
  }

  test(`${name} stops work that starts after the client has left`, async (t) => {
    const { err, logged } = await disconnectDuring(t, framework, async (reply, url) => {
      const res = framework.getNodeResponse(reply);
      void Try(fetch(url));
      await once(res, "close");
      return whileConnected(res, (signal) => sleep(60_000, "late", { signal }));
    });
    assert.deepEqual([err.status, logged], [499, []]);
  });

  for (const [what, after] of [
    ["in place of", () => fault],
    ["beside", (err) => errors.Join(err, fault)],
  ]) {
    test(`${name} logs a fault that comes ${what} the cancellation`, async (t) => {
      const { logged } = await disconnectInRecipe(t, (signal, url) =>
        fetch(url, { signal }).catch((err) => Promise.reject(after(err))),
      );
      assert.match(logged.join(), /disk full/);
    });
  }

  test(`${name} logs a retried transaction that fails after the client has left`, async (t) => {
    const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
    t.after(() => pool.end());
    const { logged } = await disconnectInRecipe(t, (signal, url) =>
      withRetries(signal, () =>
        inTransaction(pool, async (client) => {
          await Try(fetch(url, { signal }));
          await client.query("select 1 / 0");
        }),
      ),
    );
    assert.equal(logged.length, 1);
    assert.match(logged[0], /division by zero/);
  });

  test(`${name} answers a cancellation with 500 while the client is there`, async (t) => {
    const { mock } = t.mock.method(console, "error", () => undefined);
    const fail = (_, reply) =>
      whileConnected(framework.getNodeResponse(reply), () => Promise.reject(context.Canceled));
    const response = await fetch(`${await listen(t, await framework.server(fail, true))}/run/it`);
    assert.deepEqual([response.status, mock.callCount()], [500, 1]);
  });

  if (!framework.getRawResponse) continue;

  test(`${name} logs a stream that is cut off, unless the handler catches it`, async (t) => {
    const stream = (signal, url, reply) => {
      framework.getRawResponse(reply).write("part");
      return fetch(url, { signal });
    };
    assert.match((await disconnectInRecipe(t, stream)).logged.join(), /AbortError/);
    const { logged } = await disconnectInRecipe(t, (signal, ...rest) =>
      stream(signal, ...rest).catch((err) => (signal.aborted ? undefined : Promise.reject(err))),
    );
    assert.deepEqual(logged, []);
  });

  test(`${name} lets work go on after a whole response`, async (t) => {
    const { promise: checked, resolve: check } = Promise.withResolvers();
    const respond = (_, reply) =>
      whileConnected(framework.getRawResponse(reply), async (signal) => {
        const closed = once(framework.getRawResponse(reply), "close");
        framework.send(reply, {});
        await closed;
        check(signal.aborted);
      });
    await fetch(`${await listen(t, await framework.server(respond, true))}/run/it`);
    assert.equal(await checked, false);
  });
}

test("Hono's own signal aborts with a string, which does not match Canceled", async (t) => {
  const { err } = await disconnectDuring(t, frameworks.Hono, (c, url) =>
    fetch(url, { signal: c.req.raw.signal }),
  );
  assert.deepEqual([typeof err.value, errors.Is(err, context.Canceled)], ["string", false]);
});
