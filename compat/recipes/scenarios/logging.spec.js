import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { stripTypeScriptTypes } from "node:module";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { SpanStatusCode } from "@opentelemetry/api";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { errors, fmt, io, nil, Try } from "errorf";
import fastify from "fastify";
import pg from "pg";
import pino from "pino";
import winston from "winston";
import { makeEach } from "../kinds.js";
import { errorFields } from "./error-fields.ts";
import { listen } from "./loopback.js";
import { assertFullReport, createNestedError } from "./nested-error.js";
import { recordFailure } from "./record-failure.ts";
import { requestFields } from "./request-fields.ts";
import { writeProgram, runCode, runFile } from "./subprocess.js";
import { tryQuery } from "./try-query.ts";

const imports = `
  import { deferring, errors, fmt, io, Try } from "errorf";
  import { createNestedError } from "./nested-error.js";`;
const range = (length) => Array.from({ length }, (_, i) => i);

/** Runs `code`, which must succeed, and returns the lines of JSON that it prints. */
async function readJsonLines(code, options) {
  const { status, stdout, stderr } = await runCode(imports + code, options);
  assert.equal(status, 0, stderr);
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

test("the console shows the root cause only with the report", async () => {
  const { stderr } = await runFile("log-to-console.ts");
  assert.match(stderr, /^load\n +at .*\nread failed\n +at .*\nEOF\n$/);
  const causes = 'new Error("0", { cause: io.EOF })';
  const deep = `[1, 2, 3].reduce((cause, i) => new Error(i, { cause }), ${causes})`;
  const alone = await runCode(`${imports} console.error(${deep})`);
  assert.deepEqual([/Error: 1/.test(alone.stderr), /Error: 0/.test(alone.stderr)], [true, false]);
});

for (const [name, log] of Object.entries({
  pino: '(err) => logger.error({ err }, "failed")',
  winston: '(err) => logger.error("failed", { err })',
})) {
  const getLogLines = (code) =>
    readJsonLines(`import { logger } from "./${name}-logger.ts"; const log = ${log}; ${code}`);

  test(`${name} logs the whole tree`, async () => {
    const [line] = await getLogLines("log(createNestedError())");
    assertFullReport(line.err.stack);
    assert.ok(JSON.stringify(line).length < 4000);
  });

  test(`${name} logs the chosen field, and no other`, async () => {
    const lines = await getLogLines(`
      const err = Object.assign(new Error("saving", { cause: createNestedError(0) }), { token: "secret" });
      for (const it of [err, new Error("no path"), null]) log(it);`);
    assert.doesNotMatch(JSON.stringify(lines), /secret/);
    const [first, second, third] = lines.map(({ err }) => err);
    assert.deepEqual(first, {
      type: "Error",
      message: "saving",
      stack: first.stack,
      path: "missing",
    });
    assert.deepEqual(second, { type: "Error", message: "no path", stack: second.stack });
    assert.match(first.stack + second.stack, /^saving\n[^]*ENOENT[^]*no path\n +at /);
    assert.deepEqual(third, { type: "nil", message: "", stack: "<nil>" });
  });

  test(`${name} logs what is no error, or has no message`, async () => {
    const lines = await getLogLines(`
      for (const it of ["boom", 0, { message: "shaped" }, new AggregateError([io.EOF])]) log(it);`);
    assert.deepEqual(
      lines.map(({ err }) => err.message),
      ["boom", "0", "shaped", "EOF"],
    );
  });

  test(`${name} logs 500 concurrent failures, each with its failed clean-up`, async () => {
    const lines = await getLogLines(`
      await Promise.all(Array.from({ length: 500 }, async (_, i) => {
        const [, err] = await Try(deferring(async (defer) => {
          defer(() => Promise.reject(new Error("close " + i)));
          const failure = fmt.Errorf("job %d: %w", i, io.EOF);
          if (i % 2) throw failure;
          return failure;
        }));
        log(err);
      }));`);
    assert.deepEqual(
      lines.map(({ err }) => err.message).sort(),
      range(500)
        .map((i) => `job ${i}: EOF\nclose ${i}`)
        .sort(),
    );
  });
}

test("the fields of a join of 20,000 errors stay small", () => {
  const err = errors.Join(...range(20_000).map((i) => fmt.Errorf("row %d: %w", i, io.EOF)));
  const { message, stack } = errorFields(err);
  assert.ok(message.startsWith("row 0: EOF\nrow 1: EOF"));
  assert.ok(message.length + stack.length < 70_000);
});

test("the type is the class, as in pino's own serializer", async (t) => {
  class QuotaError extends Error {}
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
  t.after(() => pool.end());
  const [, fromPg] = await Try(pool.query("select 1/0"));
  const errs = [new QuotaError("full"), fromPg, new TypeError("bug")];
  for (const serialize of [errorFields, pino.stdSerializers.err]) {
    assert.deepEqual(
      errs.map((err) => serialize(err).type),
      ["QuotaError", "DatabaseError", "TypeError"],
    );
  }
});

test("the type is the name where the class says nothing", () => {
  const errs = [
    Object.assign(new Error("a"), { name: "Named" }),
    AbortSignal.abort().reason,
    new (class extends Error {})(),
    fmt.Errorf("a: %w", io.EOF),
    io.EOF,
    "text",
    errors.Join(io.EOF),
  ];
  assert.deepEqual(
    errs.map((err) => errorFields(err).type),
    ["Named", "AbortError", "Error", "Error", "Error", "Error", "AggregateError"],
  );
});

test("Fastify's own logger takes errorFields", async () => {
  const lines = [];
  const stream = { write: (line) => lines.push(JSON.parse(line)) };
  const app = fastify({ logger: { level: "error", stream, serializers: { err: errorFields } } });
  await app.get("/", () => Promise.reject(createNestedError())).inject("/");
  assertFullReport(lines[0].err.stack);
});

test("pino and winston need their recipes", () => {
  const { wrapped, base } = makeEach();
  assert.equal(pino.stdSerializers.err(wrapped).message, "loading: root: root");
  assert.equal(pino.stdSerializers.err(base).Query, "q");
  const getSize = (depth) =>
    JSON.stringify(pino.stdSerializers.errWithCause(createNestedError(depth))).length;
  assert.ok(getSize(8) > 1.9 * getSize(7));
  const info = winston.format.json().transform({ err: wrapped }, {});
  assert.equal(info[Symbol.for("message")], '{"err":{}}');
});

/** Makes 20 requests at once, whose handlers log in both ways. Returns the lines that have an error. */
async function logRequestsWith(setUp) {
  const lines = await readJsonLines(`
    import { once } from "node:events";
    import { createServer } from "node:http";
    ${setUp}
    const server = createServer((request, response) => {
      logRequests(request, response);
      const i = parseInt(request.url.slice(1));
      const err = i === 0 ? "boom" : fmt.Errorf("request %d: %w", i, createNestedError());
      if (i % 2) request.log.error({ err }, "failed");
      else response.err = err;
      response.setHeader("content-type", "text/plain").writeHead(200, { "set-cookie": "id=secret", location: "/?code=secret" }).end();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const headers = { authorization: "Bearer secret", cookie: "id=secret", "x-api-key": "secret",
      referer: "/?token=secret", "user-agent": "test" };
    const get = (_, i) => fetch("http://127.0.0.1:" + server.address().port + "/" + i + "?token=secret", { headers });
    await Promise.all(Array.from({ length: 20 }, get));
    server.close().closeAllConnections();`);
  return lines.filter(({ err }) => err);
}

test("pino-http logs each request's own error, and no credential", async () => {
  const lines = await logRequestsWith('import { logRequests } from "./pino-requests.ts";');
  assert.equal(lines.length, 20);
  assert.doesNotMatch(JSON.stringify(lines), /secret/);
  for (const { req, res, err } of lines) {
    assert.deepEqual([req.method, req.headers["user-agent"]], ["GET", "test"]);
    if (res) assert.deepEqual(res, { statusCode: 200, headers: { "content-type": "text/plain" } });
    if (req.url === "/0") {
      assert.equal(err.message, "boom");
    } else {
      assert.ok(err.stack.startsWith(`request ${req.url.slice(1)}\n`));
      assertFullReport(err.stack);
    }
  }
});

test("pino-http logs the whole path in Express, and no query or credential of the URL", async () => {
  const lines = await readJsonLines(`
    import { once } from "node:events";
    import { get } from "node:http";
    import express from "express";
    import { logRequests } from "./pino-requests.ts";
    const app = express().use("/api", logRequests, (req, res) => res.end());
    const server = app.listen(0, "127.0.0.1");
    await once(server, "listening");
    for (const path of ["/api/a?token=secret", "http://user:secret@127.0.0.1/api/b#secret"]) {
      const [response] = await once(get({ host: "127.0.0.1", port: server.address().port, path }), "response");
      await response.toArray();
    }
    server.close();`);
  assert.deepEqual(
    lines.map(({ req }) => req.url),
    ["/api/a", "/api/b"],
  );
  assert.doesNotMatch(JSON.stringify(lines), /secret/);
});

test("Fastify's own logger takes requestFields", async () => {
  const lines = [];
  const stream = { write: (line) => lines.push(JSON.parse(line)) };
  const app = fastify({ logger: { stream, serializers: { req: requestFields } } });
  await app
    .get("/a", async () => "")
    .inject({ url: "/a?token=secret", headers: { "x-api-key": "secret" } });
  assert.equal(lines[0].req.url, "/a");
  assert.doesNotMatch(JSON.stringify(lines), /secret/);
});

test("pino-http does not use the logger's serializer by itself", async () => {
  const lines = await logRequestsWith(`
    import { pinoHttp } from "pino-http";
    import { logger } from "./pino-logger.ts";
    const logRequests = pinoHttp({ logger });`);
  assert.match(lines.find(({ req }) => req.url.startsWith("/1?")).err.stack, /^Error: request 1: /);
});

const createSpan = () => new BasicTracerProvider().getTracer("test").startSpan("work");

test("OpenTelemetry gets the whole tree, and a failed span", () => {
  const [span, err] = [createSpan(), createNestedError()];
  recordFailure(span, err);
  const { attributes } = span.events[0];
  assertFullReport(attributes["exception.stacktrace"]);
  assert.equal(attributes["exception.type"], "PathError");
  assert.equal(attributes["exception.message"], err.message);
  assert.deepEqual(span.status, { code: SpanStatusCode.ERROR, message: err.message });
});

test("OpenTelemetry gets a thrown string, and nothing for nil", () => {
  const [failed, fine] = [createSpan(), createSpan()];
  recordFailure(failed, "boom");
  recordFailure(fine, nil);
  assert.deepEqual(failed.status, { code: SpanStatusCode.ERROR, message: "boom" });
  assert.deepEqual([fine.status.code, fine.events], [SpanStatusCode.UNSET, []]);
});

test("OpenTelemetry needs its recipe", () => {
  const [span, { wrapped }] = [createSpan(), makeEach()];
  span.recordException(wrapped);
  assert.equal(span.events[0].attributes["exception.stacktrace"], wrapped.stack);
  assert.equal(span.status.code, SpanStatusCode.UNSET);
});

const sentrySetUps = {
  alone: "Sentry.init(); const capture = Sentry.captureException;",
  strict:
    'Sentry.init({ integrations: [Sentry.onUnhandledRejectionIntegration({ mode: "strict" })] });',
  recipe: 'import { captureFailure as capture } from "./sentry-setup.ts";',
};

/** Runs `code` with Sentry pointed at a server of the test's own, and returns the events that it gets. */
async function collectSentryEvents(t, setUp, code, expectedStatus = 0) {
  const events = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    const envelope = request.headers["content-encoding"] === "gzip" ? gunzipSync(body) : body;
    const items = String(envelope).split("\n").filter(Boolean);
    events.push(...items.map((item) => JSON.parse(item)).filter((item) => item.exception));
    response.end();
  });
  const url = await listen(t, server);
  const { status, stderr } = await runCode(
    `${imports} import * as Sentry from "@sentry/node"; ${sentrySetUps[setUp]}
    ${code}; await Sentry.flush();`,
    { env: { SENTRY_DSN: `${url.replace("//", "//key@")}/1` } },
  );
  assert.equal(status, expectedStatus, stderr);
  return events;
}
const getMessages = (event) => event.exception.values.map(({ value }) => value);

for (const [what, code, alone, withRecipe] of [
  ["a failure that repeats", 'for (const i of [1, 2, 3]) capture(new Error("no stock"))', 1, 3],
  ["a sentinel, twice", 'capture(io.EOF); capture(new Error("between")); capture(io.EOF)', 2, 3],
  ["a burst", 'for (let i = 0; i < 100; i++) capture(new Error("job " + i))', 64, 64],
]) {
  test(`Sentry sends ${alone} alone and ${withRecipe} with the recipe for ${what}`, async (t) => {
    const both = await Promise.all(
      ["alone", "recipe"].map((it) => collectSentryEvents(t, it, code)),
    );
    assert.deepEqual(
      both.map((events) => events.length),
      [alone, withRecipe],
    );
  });
}

for (const [what, err, last] of [
  ["chain", "createNestedError()", /^ENOENT/],
  ["join", 'errors.Join(...[..."abcdefghi"].map((it) => new Error(it)))', /^i$/],
]) {
  test(`Sentry sends five causes of a ${what} alone, and all with the recipe`, async (t) => {
    const [[alone], [whole]] = await Promise.all(
      ["alone", "recipe"].map((it) => collectSentryEvents(t, it, `capture(${err})`)),
    );
    assert.equal(getMessages(alone).length, 1 + 5);
    assert.ok(!getMessages(alone).some((message) => last.test(message)));
    assert.match(getMessages(whole)[0], last);
    if (what === "chain") assertFullReport(whole.extra.report);
  });
}

test("Sentry gets a frame for a sentinel, a thrown string, and nothing for nil", async (t) => {
  const code = 'function fail() { capture(io.EOF); } fail(); capture(null); capture("boom")';
  const events = await collectSentryEvents(t, "recipe", code);
  assert.deepEqual(events.map((event) => getMessages(event).at(-1)).sort(), ["EOF", "boom"]);
  const { values } = events.find((event) => getMessages(event).includes("EOF")).exception;
  assert.ok(values.at(-1).stacktrace.frames.some((frame) => frame.function === "fail"));
});

const longShutdownTimeout = "Sentry.getClient().getOptions().shutdownTimeout = 100_000;";

for (const [what, reason, message] of [
  ["a wrap", 'fmt.Errorf("saving: %w", io.EOF)', "saving: EOF"],
  ["an abort", "AbortSignal.abort().reason", "This operation was aborted"],
  ["an object", '{ message: "no stock" }', "no stock"],
  ["no reason", "", "undefined"],
]) {
  test(`Sentry sends an unhandled rejection with ${what}, and the exit code is 1`, async (t) => {
    const events = await collectSentryEvents(
      t,
      "recipe",
      `${longShutdownTimeout} Promise.reject(${reason})`,
      1,
    );
    assert.deepEqual(
      events.map((event) => [event.level, getMessages(event).at(-1)]),
      [["fatal", message]],
    );
  });
}

test("Sentry alone exits with 0 after a rejection, and even in strict mode after an abort", async (t) => {
  assert.equal(
    (await collectSentryEvents(t, "alone", "Promise.reject(createNestedError())", 0)).length,
    1,
  );
  const abort = "Promise.reject(AbortSignal.abort().reason)";
  assert.deepEqual(await collectSentryEvents(t, "strict", abort, 0), []);
});

test("Sentry sends an uncaught error with its report, unless uncaught.ts ends the process", async (t) => {
  const crash = `${longShutdownTimeout} setImmediate(() => { throw createNestedError(); })`;
  const [event] = await collectSentryEvents(t, "recipe", crash, 1);
  assertFullReport(event.extra.report);
  assert.deepEqual(
    await collectSentryEvents(t, "recipe", `import "./uncaught.ts"; ${crash}`, 1),
    [],
  );
});

test("Sentry hears of runMain's failure only once runMain sends it", async (t) => {
  const plain = stripTypeScriptTypes(readFileSync("run-main.ts", "utf8"));
  const sending = `import * as Sentry from "@sentry/node";
    import { captureFailure } from "./sentry-setup.ts";
    ${plain.replace("=== nil) return;", "$& captureFailure(err); await Sentry.flush();")}`;
  async function getSentMessages(runMain) {
    const code = `import { runMain } from "${writeProgram(runMain)}";
      await runMain("app", () => Promise.reject(new Error("nightly")))`;
    return (await collectSentryEvents(t, "recipe", code, 1)).map((event) => getMessages(event)[0]);
  }
  assert.deepEqual(
    [await getSentMessages(plain), await getSentMessages(sending)],
    [[], ["nightly"]],
  );
});

function connectDatabase(t) {
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
  t.after(() => pool.end());
  return drizzle(pool);
}
const secret = "made-up\ntoken";
const failing = sql`insert into missing values (${secret})`;

test("drizzle's message has the parameters, and the pino recipe logs them", async () => {
  const [line] = await readJsonLines(
    `import { sql } from "drizzle-orm";
    import { drizzle } from "drizzle-orm/node-postgres";
    import { logger } from "./pino-logger.ts";
    const db = drizzle(process.env.DATABASE_URL);
    const [, err] = await Try(db.execute(sql\`insert into missing values (\${"made-up"})\`));
    logger.error({ err }, "failed");
    await db.$client.end();`,
    { env: { DATABASE_URL: process.env.DATABASE_URL } },
  );
  for (const text of [line.err.message, line.err.stack]) assert.match(text, /params: made-up/);
});

test("tryQuery keeps the SQL and the driver's error, but no parameter", async (t) => {
  const db = connectDatabase(t);
  const queries = range(20).map((i) => (i % 2 ? failing : sql`select ${i}::int as i`));
  const results = await Promise.all(queries.map((query) => tryQuery(db.execute(query))));
  for (const [i, [result, err]] of results.entries()) {
    if (i % 2 === 0) {
      assert.deepEqual([result.rows, err], [[{ i }], nil]);
      continue;
    }
    const wrapped = fmt.Errorf("save: %w", err);
    assert.equal(
      wrapped.message,
      'save: query "insert into missing values ($1)": relation "missing" does not exist',
    );
    assert.doesNotMatch(JSON.stringify(errorFields(wrapped)), /made-up/);
    assert.equal(errors.As(wrapped, pg.DatabaseError).code, "42P01");
  }
});

test("tryQuery works in a transaction, and passes other errors on", async (t) => {
  const [, err] = await Try(
    connectDatabase(t).transaction(async (tx) => {
      throw (await tryQuery(tx.execute(failing)))[1];
    }),
  );
  assert.match(errors.Report(err), /does not exist/);
  assert.doesNotMatch(errors.Report(err), /made-up/);
  assert.deepEqual(await tryQuery(Promise.reject(io.EOF)), [nil, io.EOF]);
});

test("PostgreSQL's own message quotes a value that it cannot parse", async (t) => {
  const [, err] = await tryQuery(connectDatabase(t).execute(sql`select ${"made-up"}::uuid`));
  assert.match(err.message, /invalid input syntax for type uuid: "made-up"$/);
});
