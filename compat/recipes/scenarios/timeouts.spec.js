// docs/recipes/timeouts.md. SERVERS has the addresses of PostgreSQL, Redis and two that misbehave.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { getEventListeners, once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { connect } from "node:net";
import { test } from "node:test";
import { setImmediate as tick, setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { context, deferring, errors, fmt, fs, io, net, nil, syscall, Try } from "errorf";
import pLimit from "p-limit";
import pRetry from "p-retry";
import pg from "pg";
import postgresJs from "postgres";
import * as undici from "undici";
import { checkAll } from "./check-all.ts";
import { ErrDatabaseGone } from "./database-gone.ts";
import { download } from "./download.ts";
import { fetchText } from "./fetch-text.ts";
import { ErrTryAgain, isTemporary } from "./is-temporary.ts";
import { listen } from "./loopback.js";
import { runAll } from "./run-all.ts";
import { translate } from "./translate.ts";
import { whyStopped } from "./why-stopped.ts";
import { withRetries } from "./with-retries.ts";
import { withTimeout } from "./with-timeout.ts";

// That module reads the addresses from the first argument.
process.argv[2] = process.env.SERVERS;
const { anthropic, hostAndPort, ioredis, open, openai, pgClient, postgres, redis, rpc, shut } =
  await import("../clients/connect.js");

const oneHourMs = 3_600_000;
const createSignal = () => new AbortController().signal;
const range = (length) => Array.from({ length }, (_, i) => i);
const getRejection = (promise) => promise.then(assert.fail, (thrown) => thrown);
const waitForAbort = (signal) => signal.aborted || once(signal, "abort");

/** Lists which of the three questions about a stop `err` answers with yes. */
const classifyError = (err) =>
  [
    errors.Is(err, context.DeadlineExceeded) && "DeadlineExceeded",
    errors.As(err, net.Error)?.Timeout() && "Timeout",
    errors.Is(err, context.Canceled) && "Canceled",
  ]
    .filter(Boolean)
    .join(" ");
const deadline = "DeadlineExceeded Timeout";

/** Fails with `err`, and then fails to clean up. */
const failWithCleanupError = (err, closeErr) =>
  deferring(async (defer) => {
    defer(() => Promise.reject(closeErr));
    return err;
  });

/** Collects garbage, and then waits for a timer that is due after a deadline of 500 ms. */
async function waitPastDeadline() {
  await tick();
  globalThis.gc();
  await sleep(600);
}

test("withTimeout fires after a garbage collection", async () => {
  const [signal] = withTimeout(createSignal(), 500);
  await waitPastDeadline();
  assert.equal(context.Err(signal), context.DeadlineExceeded, "the deadline never fired");
});

test("withTimeout keeps a parent's own timeout from being collected", async (t) => {
  const [signal, cancel] = withTimeout(AbortSignal.timeout(500), oneHourMs);
  t.after(cancel);
  await waitPastDeadline();
  assert.equal(context.Err(signal), context.DeadlineExceeded, "the deadline never fired");
});

test("withTimeout takes its parent's reason, given before or after", () => {
  const parent = new AbortController();
  const [before] = withTimeout(parent.signal, oneHourMs);
  parent.abort(io.EOF);
  const [later] = withTimeout(parent.signal, 0);
  assert.deepEqual([before, later].map(context.Cause), [io.EOF, io.EOF]);
});

test("withTimeout is over at once without time, and does not overflow", async () => {
  for (const ms of [0, -1]) {
    assert.equal(context.Err(withTimeout(createSignal(), ms)[0]), context.DeadlineExceeded);
  }
  const [signal, cancel] = withTimeout(createSignal(), Infinity);
  await sleep(20);
  assert.equal(context.Err(signal), nil);
  cancel();
});

test("cancel aborts only its own signal, whatever it is given and however often", () => {
  const parent = createSignal();
  const [signal, cancel] = withTimeout(parent, oneHourMs);
  cancel(io.EOF);
  cancel();
  assert.deepEqual([context.Cause(signal), context.Err(parent)], [context.Canceled, nil]);
});

test("cancel lets the process end", async () => {
  const code = `import { withTimeout } from "./with-timeout.ts";
    withTimeout(new AbortController().signal, ${oneHourMs})[1]();`;
  await promisify(execFile)(process.execPath, ["--input-type=module", "-e", code], {
    timeout: 120_000,
  });
});

test("many calls share a parent without a warning, and leave nothing on it", async (t) => {
  const warn = t.mock.method(process, "emitWarning");
  const parent = createSignal();
  const calls = range(2000).map((i) => withTimeout(parent, i % 2 ? 1 : oneHourMs));
  await Promise.all(calls.map(([signal, cancel], i) => (i % 2 ? waitForAbort(signal) : cancel())));
  for (const [i, [signal]] of calls.entries()) {
    assert.equal(context.Err(signal), i % 2 ? context.DeadlineExceeded : context.Canceled);
  }
  assert.deepEqual([warn.mock.callCount(), getEventListeners(parent, "abort")], [0, []]);
});

/** Starts a server. Each request to /a,b,c takes the next step, and the last one repeats. */
async function startScriptedServer(t) {
  const counts = {};
  const server = createServer((request, response) => {
    const steps = request.url.slice(1).split("?")[0].split(",");
    counts[request.url] = (counts[request.url] ?? 0) + 1;
    const step = steps[counts[request.url] - 1] ?? steps.at(-1);
    if (step === "reset") request.socket.resetAndDestroy();
    else if (step === "hangup") request.socket.end();
    else if (step === "cut") response.write("part", () => request.socket.end());
    else if (step === "stall") response.write("part");
    else if (step !== "silent") response.writeHead(Number(step)).end("text");
  });
  return { url: await listen(t, server), counts, server };
}

test("concurrent calls of fetchText each get their own outcome", async (t) => {
  const { url } = await startScriptedServer(t);
  const parent = createSignal();
  const checkRequests = async () => {
    assert.equal(await fetchText(parent, `${url}/200`, oneHourMs), "text");
    await assert.rejects(fetchText(parent, `${url}/404`, oneHourMs), {
      message: `get ${url}: status 404`,
    });
    for (const step of ["silent", "stall"]) {
      assert.equal(
        classifyError(await getRejection(fetchText(parent, `${url}/${step}`, 200))),
        deadline,
      );
    }
  };
  await Promise.all(range(20).map(checkRequests));
  assert.deepEqual(getEventListeners(parent, "abort"), []);
});

test("fetchText is canceled with its parent", async (t) => {
  const { url, server } = await startScriptedServer(t);
  const parent = new AbortController();
  server.on("request", () => parent.abort());
  assert.equal(
    classifyError(await getRejection(fetchText(parent.signal, `${url}/silent`, oneHourMs))),
    "Canceled",
  );
});

test("openai's own timeout is only a Timeout(), although it wraps an abort", async () => {
  const [, err] = await Try(openai(`${open}/silent`, { timeout: 100 }));
  assert.deepEqual([classifyError(err), whyStopped(err, createSignal())], ["Timeout", "timeout"]);
});

test("Anthropic's SDK reports a deadline as a cancellation, and whyStopped reads the signal", async () => {
  const [signal] = withTimeout(createSignal(), 100);
  const [, err] = await Try(anthropic(`${open}/silent`, { signal }));
  assert.deepEqual([classifyError(err), whyStopped(err, signal)], ["Canceled", "timeout"]);
});

test("undici's connect timeout is only a Timeout()", async (t) => {
  // The server never answers the TLS handshake.
  const dispatcher = new undici.Agent({ connect: { timeout: 100 } });
  t.after(() => dispatcher.destroy());
  for (const get of [undici.request, undici.fetch, fetch]) {
    const [, err] = await Try(get(`https://${open}`, { dispatcher }));
    assert.match(errors.Report(err), /UND_ERR_CONNECT_TIMEOUT/);
    assert.deepEqual([classifyError(err), whyStopped(err, createSignal())], ["Timeout", "timeout"]);
  }
});

test("whyStopped tells a cancellation from any other failure", async () => {
  const signal = AbortSignal.abort();
  const [, err] = await Try(fetch(`http://${open}/silent`, { signal }));
  assert.equal(whyStopped(err, signal), "canceled");
  assert.equal(whyStopped(fmt.Errorf("asking: %w", err), createSignal()), "canceled");
  assert.equal(whyStopped(io.EOF, createSignal()), "failed");
});

function createPool(t, address, options) {
  const pool = new pg.Pool({ ...hostAndPort(address), user: "postgres", ...options });
  t.after(() => pool.end());
  return pool;
}

const driverTimeouts = {
  "pg.Client, connecting": () => pgClient(open, { connectionTimeoutMillis: 100 }),
  "pg.Pool, connecting": (t) => createPool(t, open, { connectionTimeoutMillis: 100 }).connect(),
  async "pg.Pool, waiting for a free connection"(t) {
    const pool = createPool(t, postgres, { max: 1 });
    const only = await pool.connect();
    // Set only now, so that a slow machine has time to connect.
    pool.options.connectionTimeoutMillis = 100;
    await pool.query("select 1").finally(() => only.release());
  },
  "pg's query_timeout": (t) =>
    createPool(t, postgres, { query_timeout: 100 }).query("select pg_sleep(60)"),
  "PostgreSQL's statement_timeout": (t) =>
    createPool(t, postgres, { statement_timeout: 100 }).query("select pg_sleep(60)"),
  "postgres.js"(t) {
    const sql = postgresJs({ ...hostAndPort(open), user: "postgres", connect_timeout: 0.1 });
    t.after(() => sql.end({ timeout: 0 }));
    return sql`select 1`;
  },
  ioredis(t) {
    const client = ioredis(redis, { commandTimeout: 500 });
    t.after(() => client.disconnect());
    return client.blpop("never", 0);
  },
  "connect-rpc": () => rpc(`${open}/silent`, { timeoutMs: 100 }),
};

for (const [name, timeOut] of Object.entries(driverTimeouts)) {
  test(`translate makes a deadline of ${name}`, async (t) => {
    const call = Promise.resolve(timeOut(t));
    const [[, original], [value, err]] = await Promise.all([Try(call), translate(call)]);
    assert.deepEqual([classifyError(original), value, classifyError(err)], ["", nil, deadline]);
    assert.ok(errors.Is(err, original));

    for (const outer of [fmt.Errorf("loading: %w", original), errors.Join(io.EOF, original)]) {
      const [, found] = await translate(Promise.reject(outer));
      assert.deepEqual([classifyError(found), errors.Is(found, outer)], [deadline, true]);
    }
  });
}

test("translate leaves values and other failures alone", async (t) => {
  const pool = createPool(t, postgres);
  const [ok, refused, wrong, stopped] = await Promise.all([
    translate(pool.query("select 1 as n")),
    translate(createPool(t, shut).connect()),
    translate(pool.query("select 'Query read timeout'::int")),
    translate(pool.query("select pg_cancel_backend(pg_backend_pid()), pg_sleep(60)")),
  ]);
  assert.deepEqual([ok[0].rows, ok[1]], [[{ n: 1 }], nil]);
  assert.deepEqual(
    [refused, wrong, stopped].map(([, err]) => [err.code, classifyError(err)]),
    ["ECONNREFUSED", "22P02", "57014"].map((code) => [code, ""]),
  );
  assert.deepEqual(await translate(Promise.resolve(io.EOF)), [io.EOF, nil]);
});

test("p-retry alone takes a returned error for success", async () => {
  assert.equal(await pRetry(async () => io.EOF), io.EOF);
});

/** Returns a function that lists the first line of each warning that the test `t` has logged. */
function captureWarnings(t) {
  const { mock } = t.mock.method(console, "warn", () => undefined);
  return () => mock.calls.map((call) => call.arguments[0].split("\n")[0]);
}

test("concurrent downloads retry a temporary failure, and nothing else", async (t) => {
  const warnings = captureWarnings(t);
  const { url, counts } = await startScriptedServer(t);
  const parent = createSignal();
  const checkRequests = async (i) => {
    const run = async (steps) => {
      const [text, err] = await Try(download(parent, `${url}/${steps}?${i}`));
      return [text ?? err.message, counts[`/${steps}?${i}`]];
    };
    const scripts = ["cut,reset,hangup,200", "503,404", "503", "404", "429,502,504,200"];
    assert.deepEqual(await Promise.all(scripts.map(run)), [
      ["text", 4],
      [`get ${url}: status 404`, 2],
      [`get ${url}: status 503: try again`, 4],
      [`get ${url}: status 404`, 1],
      ["text", 4],
    ]);
  };
  await Promise.all(range(15).map(checkRequests));
  assert.equal(warnings().length, 15 * (3 + 1 + 3 + 3));
  assert.deepEqual(getEventListeners(parent, "abort"), []);
});

test("the last failure of a download holds none of the earlier ones, which are logged", async (t) => {
  const warnings = captureWarnings(t);
  const { url } = await startScriptedServer(t);
  const err = await getRejection(download(createSignal(), `${url}/503,402`));
  const messages = [...errors.All(err)].map(({ message }) => message);
  assert.deepEqual(messages, [`get ${url}: status 402`, "status 402"]);
  assert.deepEqual(warnings(), [`attempt 1 failed: get ${url}`]);

  const refused = await getRejection(download(createSignal(), `http://${shut}`));
  assert.ok(refused.cause instanceof TypeError && errors.Is(refused, syscall.ECONNREFUSED));
  assert.equal(warnings().length, 1 + 3);
});

test("each attempt of a download has its own deadline", async (t) => {
  const warnings = captureWarnings(t);
  const err = await getRejection(download(createSignal(), `http://${open}/silent`, 50));
  const expected = [1, 2, 3].map((attempt) => `attempt ${attempt} failed: get http://${open}`);
  assert.deepEqual([classifyError(err), warnings()], [deadline, expected]);
});

test("the error of fetchText has no credentials, path or query", async (t) => {
  const { url } = await startScriptedServer(t);
  for (const [input, message] of [
    [`${url}/404,hunter2?key=hunter2`, `get ${url}: status 404`],
    [url.replace("//", "//ada:hunter2@"), "url must not contain credentials"],
    ["/prices?key=hunter2", "url must be a valid absolute URL"],
  ]) {
    const err = await getRejection(fetchText(createSignal(), input, oneHourMs));
    assert.equal(err.message, message);
    assert.doesNotMatch(errors.Report(err), /hunter2/);
  }
});

test("a download stops when its parent aborts", async (t) => {
  const { url, server, counts } = await startScriptedServer(t);
  const [inAttempt, inPause] = [new AbortController(), new AbortController()];
  server.once("request", () => inAttempt.abort());
  assert.equal(
    classifyError(await getRejection(download(inAttempt.signal, `${url}/silent`))),
    "Canceled",
  );
  t.mock.method(console, "warn", () => setImmediate(() => inPause.abort()));
  assert.equal(
    classifyError(await getRejection(download(inPause.signal, `${url}/503`))),
    "Canceled",
  );
  assert.equal(
    classifyError(await getRejection(download(inPause.signal, `${url}/200`))),
    "Canceled",
  );
  assert.deepEqual(counts, { "/silent": 1, "/503": 1 });
});

test("an attempt's result survives an abort during it, which p-retry alone discards", async (t) => {
  const warnings = captureWarnings(t);
  const reason = errors.New("lease lost");
  for (const expected of [
    [7, nil],
    [nil, ErrTryAgain],
    [nil, errors.New("declined")],
  ]) {
    const [value, err] = expected;
    const runAborted = (retry) => {
      const parent = new AbortController();
      const attempt = async () => (parent.abort(reason), err ? Promise.reject(err) : value);
      return Try(retry(parent.signal, attempt));
    };
    assert.deepEqual(await runAborted(withRetries), expected);
    assert.deepEqual(await runAborted((signal, attempt) => pRetry(attempt, { signal })), [
      nil,
      reason,
    ]);
  }
  assert.deepEqual(warnings(), []);
});

test("withRetries throws a value that is not an error as it is", async () => {
  const data = { status: 404 };
  assert.equal(await getRejection(withRetries(createSignal(), () => Promise.reject(data))), data);
});

test("a missing Unix socket is temporary, and a missing file is not", async (t) => {
  const [socketErr] = await once(connect("missing.sock"), "error");
  const pgErr = await getRejection(createPool(t, postgres, { host: process.cwd() }).connect());
  const fileErr = await getRejection(readFile(".s.PGSQL.5432"));
  const errs = [socketErr, pgErr, fileErr].map((err) => fmt.Errorf("saving: %w", err));
  assert.ok(errs.every((err) => errors.Is(err, fs.ErrNotExist)));
  assert.deepEqual(errs.map(isTemporary), [true, true, false]);
  assert.deepEqual(
    errs.map((err) => errors.Is(err, ErrDatabaseGone)),
    [false, true, false],
  );
});

test("an SDK's own timeout is temporary, and a deadline is only if the SDK keeps the reason", async () => {
  const [signal] = withTimeout(createSignal(), 100);
  const calls = [openai, anthropic].flatMap((list) =>
    [{ timeout: 100 }, { signal }].map((options) => getRejection(list(`${open}/silent`, options))),
  );
  assert.deepEqual((await Promise.all(calls)).map(isTemporary), [true, true, true, false]);
});

test("a connection that PostgreSQL ends is not temporary, but matches ErrDatabaseGone", async (t) => {
  const ending = createPool(t, postgres).query("select pg_terminate_backend(pg_backend_pid())");
  const err = fmt.Errorf("saving: %w", await getRejection(ending));
  assert.deepEqual([isTemporary(err), errors.Is(err, ErrDatabaseGone)], [false, true]);
});

test("runAll returns a sole failure as it is", async () => {
  for (const fail of [async () => io.EOF, () => Promise.reject(io.EOF)]) {
    assert.equal(await runAll([async () => nil, fail], (task) => task()), io.EOF);
  }
});

test("runAll waits for every task, and joins thrown and returned failures in order", async () => {
  const [a, b, c, d, e, f] = [..."abcdef"].map((text) => errors.New(text));
  const tasks = [
    () => sleep(50, a),
    () => Promise.reject(b),
    async () => nil,
    () => {
      throw c;
    },
    async () => fmt.Errorf("wrapped: %w", d),
    () => failWithCleanupError(e, f),
    () => Promise.reject("text"),
  ];
  const err = await runAll(tasks, (task) => task());
  assert.equal(err.message, "a\nb\nc\nwrapped: d\ne\nf\ntext");
  for (const it of [a, b, c, d, e, f]) assert.ok(errors.Is(err, it));
});

test("runAll returns nil only if no task failed", async () => {
  assert.equal(await runAll([], assert.fail), nil);
  assert.equal(await runAll([nil, undefined], async (it) => it, assert.fail), nil);
  for (const it of [nil, undefined])
    assert.notEqual(await runAll([it], (x) => Promise.reject(x)), nil);
});

test("runAll keeps each failure of many tasks behind a limiter", async () => {
  const limit = pLimit(8);
  const task = async (i) => {
    await tick();
    if (i % 3 === 0) throw fmt.Errorf("%d", i);
    return i % 3 === 1 ? fmt.Errorf("%d", i) : nil;
  };
  const err = await runAll(range(3000), (i) => limit(task, i));
  assert.deepEqual(
    err.errors.map(({ message }) => Number(message)),
    range(3000).filter((i) => i % 3 !== 2),
  );
});

test("checkAll stops the other tasks at the first failure", async (t) => {
  captureWarnings(t);
  const { url } = await startScriptedServer(t);
  const parent = createSignal();
  await checkAll(parent, [`${url}/200`, `${url}/503,200`]);
  const err = await getRejection(
    checkAll(parent, [...Array(20).fill(`${url}/silent`), `${url}/404`]),
  );
  assert.deepEqual(err.errors.map(classifyError), [...Array(20).fill("Canceled"), ""]);
  assert.match(err.message, /checking urls\[20\]: get \S+: status 404$/);
  assert.deepEqual([context.Err(parent), getEventListeners(parent, "abort")], [nil, []]);
});
