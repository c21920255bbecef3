// docs/recipes/servers.md, over HTTP, beside what each framework answers without the recipe.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer, STATUS_CODES } from "node:http";
import { test } from "node:test";
import { inspect, promisify } from "node:util";
import { ListBucketsCommand, S3Client } from "@aws-sdk/client-s3";
import fastifyJwt from "@fastify/jwt";
import axios from "axios";
import { context, deferring, errors, fmt, fs, nil, Try } from "errorf";
import express from "express";
import fastify from "fastify";
import got from "got";
import { stream } from "hono/streaming";
import ky from "ky";
import OpenAI from "openai";
import { pinoHttp } from "pino-http";
import { createStaticHandler, data, redirect } from "react-router";
import { Agent, interceptors, request } from "undici";
import { loader } from "./account-loader.ts";
import { answer, ErrNotFound, HttpError } from "./answer.ts";
import { errorFields } from "./error-fields.ts";
import { handle as forExpress, handleError } from "./express-adapter.ts";
import { handle as forFastify } from "./fastify-adapter.ts";
import { listen } from "./loopback.js";
import { rethrowResponse } from "./rethrow-response.ts";
import { runAll } from "./run-all.ts";
import { frameworks } from "./server-frameworks.js";

mkdirSync("profiles/directory.txt", { recursive: true });
writeFileSync("profiles/ada.txt", "Ada");

const secret = errors.New("secret cause");
const closeErr = errors.New("closing failed");
const wrapError = (err) => fmt.Errorf("loading: %w", err);
const formatAnswer = (status) => [status, JSON.stringify({ error: STATUS_CODES[status] })];

/** Gives what `body` gives, and then fails to clean up. */
const runWithFailingCleanup = (body) =>
  deferring(async (defer) => {
    defer(() => Promise.reject(closeErr));
    return body();
  });

/** Returns a function that lists what the test `t` has logged so far. */
function captureLog(t) {
  const { mock } = t.mock.method(console, "error", () => undefined);
  return () => mock.calls.map((call) => String(call.arguments[0]));
}

async function fetchStatusAndBody(url, options) {
  const response = await fetch(url, options);
  return [response.status, await response.text()];
}

class Forbidden extends HttpError {
  requestId = "r1";
}

/** Each failure, its status, and what its report must have if it is to be logged. */
const failures = {
  "an HttpError": [new HttpError(403, secret), 403],
  "a wrapped HttpError": [wrapError(wrapError(new HttpError(403, secret))), 403],
  "an HttpError with a requestId": [new Forbidden(403, secret), 403],
  "an HttpError around a sentinel": [new HttpError(409, ErrNotFound), 409],
  "a wrapped sentinel": [wrapError(ErrNotFound), 404],
  "a join of named errors": [errors.Join(wrapError(ErrNotFound), ErrNotFound), 404, /not found/],
  "a sentinel joined with an abort": [
    wrapError(errors.Join(wrapError(AbortSignal.abort().reason), ErrNotFound, context.Canceled)),
    404,
    /not found/,
  ],
  "a sentinel joined with a fault": [
    wrapError(errors.Join(ErrNotFound, secret)),
    500,
    /secret cause/,
  ],
  "a fault beside an abort in an inner join": [
    errors.Join(ErrNotFound, wrapError(errors.Join(context.Canceled, secret))),
    500,
    /secret cause/,
  ],
  "a 403 joined with a 503": [
    errors.Join(new HttpError(403, secret), new HttpError(503, secret)),
    500,
    /status 503/,
  ],
  "a 503 joined with a fault": [errors.Join(new HttpError(503, secret), closeErr), 503, /closing/],
  "an HttpError around a join": [
    wrapError(new HttpError(422, errors.Join(ErrNotFound, secret))),
    422,
    /secret cause/,
  ],
  "a sentinel and its reason in one wrap": [
    fmt.Errorf("%w: %w", ErrNotFound, secret),
    404,
    /secret cause/,
  ],
  "a 503": [wrapError(new HttpError(503, secret)), 503, /status 503[^]*secret cause/],
  "an HttpError that would read as success": [new HttpError(200, secret), 500, /secret cause/],
  "a missing program": [(await Try(promisify(execFile)("./missing")))[1], 500, /ENOENT/],
  "a bare status": [Object.assign(new Error("bare"), { status: 401 }), 500, /bare/],
  "a bare statusCode": [Object.assign(new Error("bare"), { statusCode: 401 }), 500, /bare/],
  "a failure to parse": [Try(() => JSON.parse("{"))[1], 500, /SyntaxError/],
  "a failure to decode": [Try(() => decodeURIComponent("%"))[1], 500, /URIError/],
  "an abort": [AbortSignal.abort().reason, 500, /AbortError/],
  "a deep cause": [
    Array.from({ length: 8 }).reduce((err, _, i) => new fs.PathError("layer", `${i}`, err), secret),
    500,
    /layer 7\n[^]*layer 0\n[^]*secret cause/,
  ],
};

/** Calls that fail because the service at `url` answers 401. */
const upstreamCalls = {
  axios: (url) => axios.get(url, { proxy: false }),
  got: (url) => got(url),
  ky: (url) => ky(url),
  openai: (url) => new OpenAI({ baseURL: url, apiKey: "dummy" }).models.list(),
  aws: (url) =>
    new S3Client({
      endpoint: url,
      region: "us-east-1",
      credentials: { accessKeyId: "dummy", secretAccessKey: "dummy" },
      defaultsMode: "standard",
    }).send(new ListBucketsCommand()),
  undici: (url) => request(url, { dispatcher: new Agent().compose(interceptors.responseError()) }),
};

/** Starts `framework` with `handler` in the adapter, or alone. Returns its URL. */
const startServer = async (t, framework, handler, adapted = true) =>
  listen(t, await framework.server(async (...args) => handler(...args), adapted));

for (const [name, framework] of Object.entries(frameworks)) {
  const getAnswer = async (t, handler, adapted) =>
    fetchStatusAndBody(
      `${await startServer(t, framework, (_, reply) => handler(reply), adapted)}/run/it`,
    );

  for (const [what, [err, status, report]] of Object.entries(failures)) {
    test(`${name} answers ${what}, thrown or returned, with ${status}`, async (t) => {
      const logged = captureLog(t);
      assert.deepEqual(await getAnswer(t, () => Promise.reject(err)), formatAnswer(status));
      assert.deepEqual(await getAnswer(t, () => err), formatAnswer(status));
      assert.equal(logged().length, report ? 2 : 0);
      for (const text of logged()) assert.match(text, report);
    });
  }

  test(`${name} answers a thrown value that is no error with 500`, async (t) => {
    const logged = captureLog(t);
    const upstreamBody = { statusCode: 400, code: "FST_ERR_VALIDATION", message: "theirs" };
    const values = ["text", "route", null, undefined, { status: 429 }, upstreamBody];
    for (const value of values) {
      assert.deepEqual(await getAnswer(t, () => Promise.reject(value)), formatAnswer(500));
    }
    assert.equal(logged().length, values.length);
    assert.match(logged()[2], /^a handler threw null\n/);
    assert.match(logged()[3], /^a handler threw undefined\n/);
  });

  test(`${name} answers another service's 401 with 500`, async (t) => {
    captureLog(t);
    let refusals = 0;
    const refuse = (_, res) => (refusals++, res.writeHead(401, { "content-length": 0 }).end());
    const upstream = await listen(t, createServer(refuse));
    for (const [client, call] of Object.entries(upstreamCalls)) {
      assert.deepEqual(await getAnswer(t, () => call(upstream)), formatAnswer(500), client);
    }
    assert.equal(refusals, Object.keys(upstreamCalls).length);
    const [alone] = await getAnswer(t, () => upstreamCalls.axios(upstream), false);
    assert.equal(alone, name === "Hono" ? 500 : 401);
  });

  test(`${name} alone answers a wrapped HttpError with 500`, async (t) => {
    captureLog(t);
    const fail = () => Promise.reject(wrapError(new HttpError(403, secret)));
    const [status, text] = await getAnswer(t, fail, false);
    assert.deepEqual([status, text.includes("loading")], [500, name === "Fastify"]);
  });

  test(`${name} sends no text of an HttpError that middleware throws`, async (t) => {
    captureLog(t);
    const url = await startServer(t, framework, nil);
    for (const path of ["/denied", "/denied?wrapped"]) {
      const [status, text] = await fetchStatusAndBody(url + path);
      assert.ok(status >= 400 && status !== 404, String(status));
      assert.doesNotMatch(text, /secret/);
    }
  });

  test(`${name} keeps the status of what its middleware refuses`, async (t) => {
    captureLog(t);
    const [adapted, alone] = [
      await startServer(t, framework),
      await startServer(t, framework, nil, false),
    ];
    for (const [what, [status, path, options]] of Object.entries(framework.refused)) {
      const answers = [
        await fetchStatusAndBody(adapted + path, options),
        await fetchStatusAndBody(alone + path, options),
      ];
      // handleError answers in JSON. An unknown route does not reach it.
      const isJson = name === "Express" && path !== "/unknown";
      const expected = isJson ? formatAnswer(status) : answers[1];
      assert.deepEqual([answers[1][0], answers[0]], [status, expected], what);
    }
  });

  for (const status of [429, 503]) {
    test(`${name} keeps the status and headers of its own ${status} in a handler`, async (t) => {
      const logged = captureLog(t);
      const createError = () => framework.createOwnError(status, secret);
      const getResponse = async (handler, adapted) => {
        const response = await fetch(`${await startServer(t, framework, handler, adapted)}/run/it`);
        return [response.status, response.headers.get("retry-after"), await response.text()];
      };
      const alone = await getResponse(() => Promise.reject(createError()), false);
      assert.deepEqual(alone.slice(0, 2), [status, "7"]);
      const expected = name === "Express" ? [status, "7", formatAnswer(status)[1]] : alone;
      assert.deepEqual(
        [await getResponse(() => Promise.reject(createError())), await getResponse(createError)],
        [expected, expected],
      );
      const reports = logged().filter((text) => text.includes("secret cause"));
      assert.equal(reports.length, status === 503 ? 2 : 0);
    });
  }

  test(`${name}'s own error keeps its status as the sole failure of runAll`, async (t) => {
    const fail = () => runAll([1, 2], async (i) => (i === 1 ? nil : framework.createOwnError(429)));
    assert.equal((await getAnswer(t, fail))[0], 429);
  });

  test(`${name}'s own error under a wrap is a 500, as it is alone`, async (t) => {
    captureLog(t);
    const fail = () => Promise.reject(wrapError(framework.createOwnError(401)));
    assert.deepEqual(await getAnswer(t, fail), formatAnswer(500));
    assert.equal((await getAnswer(t, fail, false))[0], 500);
  });

  test(`${name} answers in JSON, whatever the handler had set`, async (t) => {
    captureLog(t);
    const url = await startServer(t, framework, (_, reply) => {
      reply.status(201);
      framework.setHeader(reply, "content-type", "text/csv");
      framework.setHeader(reply, "content-length", "1000");
      framework.setHeader(reply, "content-encoding", "gzip");
      framework.setHeader(reply, "content-range", "bytes 0-999/2000");
      framework.setHeader(reply, "content-language", "fr");
      return secret;
    });
    const response = await fetch(`${url}/run/it`);
    assert.match(response.headers.get("content-type"), /^application\/json/);
    for (const it of ["content-range", "content-language"])
      assert.ok(!response.headers.has(it), it);
    assert.deepEqual([response.status, await response.text()], formatAnswer(500));
  });

  test(`${name} removes the headers of a success from a 500, except no-store`, async (t) => {
    captureLog(t);
    const date = new Date(0).toUTCString();
    const headers = {
      etag: '"v1"',
      "last-modified": date,
      expires: date,
      "content-disposition": "attachment",
    };
    for (const [cacheControl, expected] of [
      ["public, max-age=3600", null],
      ["private, no-store", "private, no-store"],
    ]) {
      for (const err of [secret, framework.createOwnError(500)]) {
        const url = await startServer(t, framework, (_, reply) => {
          framework.setHeader(reply, "cache-control", cacheControl);
          for (const entry of Object.entries(headers)) framework.setHeader(reply, ...entry);
          return err;
        });
        const response = await fetch(`${url}/run/it`);
        assert.deepEqual([response.status, response.headers.get("cache-control")], [500, expected]);
        for (const [header, value] of Object.entries(headers)) {
          assert.notEqual(response.headers.get(header), value, header);
        }
      }
    }
  });

  test(`${name} answers a failed clean-up beside a 4xx with 500`, async (t) => {
    const logged = captureLog(t);
    const refusal = new HttpError(403, secret);
    for (const body of [() => refusal, () => Promise.reject(refusal)]) {
      assert.deepEqual(await getAnswer(t, () => runWithFailingCleanup(body)), formatAnswer(500));
    }
    assert.equal(logged().length, 2);
    for (const text of logged()) assert.match(text, /status 403[^]*closing failed/);
  });

  test(`${name} logs a clean-up that fails after a success`, async (t) => {
    const logged = captureLog(t);
    // Too large for a socket to have taken it all when the clean-up fails.
    const body = { text: "a".repeat(8_000_000) };
    const [status, text] = await getAnswer(t, (reply) =>
      runWithFailingCleanup(() => void framework.send(reply, body)),
    );
    const expected = name === "Hono" ? formatAnswer(500) : [200, JSON.stringify(body)];
    assert.deepEqual([status, text.length], [expected[0], expected[1].length]);
    assert.match(logged().join(), /closing failed/);
  });

  for (const how of framework.getRawResponse ? ["thrown", "returned"] : []) {
    test(`${name} cuts off a response that has begun when a failure is ${how}`, async (t) => {
      const logged = captureLog(t);
      const { promise: begun, resolve: begin } = Promise.withResolvers();
      const url = await startServer(t, framework, async (_, reply) => {
        framework.getRawResponse(reply).write("part");
        await begun;
        const err = new HttpError(403, secret);
        return how === "thrown" ? Promise.reject(err) : err;
      });
      const response = await fetch(`${url}/run/it`);
      begin();
      await assert.rejects(response.text(), /terminated/);
      assert.match(logged().join(), /secret cause/);
    });
  }

  test(`${name} gives each of many concurrent requests its own answer`, async (t) => {
    const logged = captureLog(t);
    const ids = Array.from({ length: 120 }, (_, id) => id);
    const getExpectedStatus = (id) => [200, 403, 503][id % 3];
    const { promise: allArrived, resolve: proceed } = Promise.withResolvers();
    let arrived = 0;
    const url = await startServer(t, framework, async (id, reply) => {
      if (++arrived === ids.length) proceed();
      await allArrived;
      if (getExpectedStatus(id) === 200) return framework.send(reply, { id });
      const err = wrapError(new HttpError(getExpectedStatus(id), fmt.Errorf("request %s", id)));
      return id % 2 ? err : Promise.reject(err);
    });
    assert.deepEqual(
      await Promise.all(ids.map((id) => fetchStatusAndBody(`${url}/run/${id}`))),
      ids.map((id) =>
        getExpectedStatus(id) === 200
          ? [200, `{"id":"${id}"}`]
          : formatAnswer(getExpectedStatus(id)),
      ),
    );
    assert.deepEqual(
      logged()
        .map((text) => Number(/request (\d+)/.exec(text)[1]))
        .sort((a, b) => a - b),
      ids.filter((id) => getExpectedStatus(id) === 503),
    );
  });

  test(`the example for ${name} serves profiles`, async (t) => {
    const logged = captureLog(t);
    const url = await listen(t, await framework.example());
    const users = ["ada", "bob", "a-b", "directory"];
    assert.deepEqual(
      await Promise.all(users.map((user) => fetchStatusAndBody(`${url}/profiles/${user}`))),
      [[200, '{"profile":"Ada"}'], ...[404, 400, 500].map(formatAnswer)],
    );
    assert.equal(logged().length, 1);
    assert.match(logged()[0], /reading the profile of directory[^]*EISDIR/);
  });
}

test("answer gives 500 for a failed disposal beside a 4xx", (t) => {
  const logged = captureLog(t);
  const [, err] = Try(() => {
    using resource = { [Symbol.dispose]: () => assert.fail(closeErr) };
    throw fmt.Errorf("%T: %w", resource, ErrNotFound);
  });
  assert.deepEqual(answer(err), [500, "Internal Server Error"]);
  assert.match(logged().join(), /closing failed/);
});

test("an HttpError's message has the text of its cause, which the report shows once", () => {
  const err = wrapError(new HttpError(504, fmt.Errorf("100%%: %w", secret)));
  assert.equal(errorFields(err).message, "loading: status 504: 100%: secret cause");
  assert.equal(errors.Report(err).match(/secret cause/g).length, 1);
});

test("Express alone leaves a returned error unanswered", async (t) => {
  const { promise: handled, resolve: done } = Promise.withResolvers();
  const url = await startServer(t, frameworks.Express, (_, res) => (done(res), secret), false);
  const asking = fetchStatusAndBody(`${url}/run/it`);
  const res = await handled;
  await new Promise(setImmediate);
  res.end("late");
  assert.deepEqual(await asking, [200, "late"]);
});

const pinoOptions = {
  "default serializers": {},
  errorFields: {
    wrapSerializers: false,
    serializers: { req: () => 0, res: () => 0, err: errorFields },
  },
};

for (const [name, options] of Object.entries(pinoOptions)) {
  test(`Express and pino-http with ${name} log a cause, but no field or request body`, async (t) => {
    const { mock } = t.mock.method(console, "error", () => undefined);
    const fields = { status: 401, config: { key: "hunter2" } };
    const fail = () => Promise.reject(Object.assign(new Error("key refused"), fields));
    let pendingLine;
    const app = express()
      .use(pinoHttp(options, { write: (line) => pendingLine.resolve(line) }), express.json())
      .post("/handler", forExpress(fail))
      .post("/middleware", fail)
      .post("/object", () => Promise.reject({ message: "key refused", ...fields }))
      .use(handleError);
    const url = await listen(t, createServer(app));
    for (const [path, body, status] of [
      ["/handler", "{}", 500],
      ["/middleware", "{}", 500],
      ["/object", "{}", 500],
      ["/handler", '{"password":hunter2}', 400],
    ]) {
      pendingLine = Promise.withResolvers();
      const init = { method: "POST", body, headers: { "content-type": "application/json" } };
      assert.deepEqual(await fetchStatusAndBody(url + path, init), formatAnswer(status));
      const line = await pendingLine.promise;
      assert.equal(line.includes("key refused"), status === 500, line);
      assert.doesNotMatch(line, /hunter2/);
    }
    assert.equal(mock.callCount(), 3);
    for (const call of mock.calls) assert.doesNotMatch(inspect(call.arguments), /hunter2/);
  });
}

test("the example for Express does not log a malformed body", async (t) => {
  const logged = captureLog(t);
  const url = await listen(t, frameworks.Express.example());
  const [, , init] = frameworks.Express.refused["malformed JSON"];
  assert.deepEqual(await fetchStatusAndBody(url, init), formatAnswer(400));
  assert.deepEqual(logged(), []);
});

test("handleError gives express-jwt's error to answer, which needs its class in getStatus", async (t) => {
  const logged = captureLog(t);
  const url = await startServer(t, frameworks.Express, nil);
  assert.deepEqual(await fetchStatusAndBody(`${url}/private`), formatAnswer(500));
  assert.match(logged().join(), /No authorization token/);
});

test("res.json sends an error's fields, and no stack", async (t) => {
  const send = (_, res) => res.json(new fs.PathError("open", "a", secret));
  const [, text] = await fetchStatusAndBody(
    `${await startServer(t, frameworks.Express, send)}/run/it`,
  );
  assert.deepEqual(JSON.parse(text), { Op: "open", Path: "a", Err: {} });
});

test("Fastify does not send a failed Result as a success", async (t) => {
  const url = await startServer(t, frameworks.Fastify, () => [nil, wrapError(ErrNotFound)]);
  assert.deepEqual(await fetchStatusAndBody(`${url}/run/it`), formatAnswer(404));
});

test("Fastify closes a hijacked reply whose handler fails", async (t) => {
  const logged = captureLog(t);
  const url = await startServer(t, frameworks.Fastify, (_, reply) => (reply.hijack(), secret));
  await assert.rejects(fetchStatusAndBody(`${url}/run/it`), /fetch failed/);
  assert.match(logged().join(), /secret cause/);
});

test("@fastify/jwt's refusal of an unsigned token is a 401 in a hook, and a 500 in handle", async (t) => {
  const logged = captureLog(t);
  const app = await fastify().register(fastifyJwt, { secret: "dummy" });
  const verify = (request) => request.jwtVerify();
  const ok = forFastify(async () => "ok");
  app.get("/hook", { onRequest: verify }, ok).get("/handle", forFastify(verify));
  const url = await listen(t, (await app.ready()).server);
  const getStatus = async (path, token) =>
    (await fetchStatusAndBody(url + path, { headers: { authorization: `Bearer ${token}` } }))[0];
  const signed = app.jwt.sign({ user: "ada" });
  const unsigned = signed.replace(/[^.]+$/, "");
  assert.deepEqual(
    [await getStatus("/hook", signed), await getStatus("/hook", unsigned)],
    [200, 401],
  );
  assert.deepEqual(logged(), []);
  assert.equal(await getStatus("/handle", unsigned), 500);
  assert.match(logged().join(), /FAST_JWT_MISSING_SIGNATURE/);
});

test("a malformed body that a Hono handler parses is a 500, as it is alone", async (t) => {
  captureLog(t);
  for (const adapted of [true, false]) {
    const url = await startServer(t, frameworks.Hono, nil, adapted);
    assert.equal(
      (await fetchStatusAndBody(`${url}/parsing`, { method: "POST", body: "{" }))[0],
      500,
    );
  }
});

test("Hono cuts off a ReadableStream that fails, but its helper ends the body", async (t) => {
  const logged = captureLog(t);
  const readBody = async (respond) => {
    const { promise: begun, resolve: begin } = Promise.withResolvers();
    const url = await startServer(t, frameworks.Hono, (_, c) =>
      respond(c, () => begun.then(() => Promise.reject(secret))),
    );
    const response = await fetch(`${url}/run/it`);
    begin();
    return response.text();
  };
  const part = new TextEncoder().encode("part");
  const sendStream = (c, pull) =>
    c.body(new ReadableStream({ start: (it) => it.enqueue(part), pull }));
  await assert.rejects(readBody(sendStream), /terminated/);
  assert.equal(await readBody((c, fail) => stream(c, (it) => it.write(part).then(fail))), "part");
  assert.deepEqual(logged(), [String(secret), String(secret)]);
});

/** Returns the status that React Router gives for `loader`, and where it redirects to. */
async function runLoader(loader, query = "") {
  const handler = createStaticHandler([{ path: "/", loader }]);
  const result = await handler.query(new Request(`http://127.0.0.1/${query}`));
  return result instanceof Response
    ? [result.status, result.headers.get("location")]
    : [result.statusCode];
}

const thrownForRouter = {
  "a redirect": [() => Promise.reject(redirect("/users")), [302, "/users"]],
  data: [() => Promise.reject(data("missing", { status: 404 })), [404]],
};
for (const [what, [call, expected]] of Object.entries(thrownForRouter)) {
  test(`a wrap turns ${what} into a 500, and rethrowResponse undoes a wrap or Try`, async () => {
    const catchWithTry = async () => (await Try(call))[1];
    const catchAndWrap = () => call().catch((thrown) => wrapError(wrapError(errors.From(thrown))));
    assert.deepEqual(await runLoader(call), expected);
    assert.deepEqual(await runLoader(async () => Promise.reject(await catchAndWrap())), [500]);
    for (const getError of [catchWithTry, catchAndWrap]) {
      assert.deepEqual(await runLoader(async () => rethrowResponse(await getError())), expected);
    }
  });
}

test("rethrowResponse finds a Response that was given straight to %w", async () => {
  assert.deepEqual(await runLoader(() => rethrowResponse(wrapError(redirect("/a")))), [302, "/a"]);
});

test("rethrowResponse leaves other failures, and a redirect with a failed clean-up", async () => {
  const [, both] = await Try(runWithFailingCleanup(() => Promise.reject(redirect("/users"))));
  for (const err of [nil, wrapError(secret), errors.From("text"), errors.From(null), both]) {
    assert.doesNotThrow(() => rethrowResponse(err));
  }
});

test("the example's loader redirects, or loads", async () => {
  assert.deepEqual(await Promise.all([runLoader(loader), runLoader(loader, "?user=ada")]), [
    [302, "/users"],
    [200],
  ]);
});
