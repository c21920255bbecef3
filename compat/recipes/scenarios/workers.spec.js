import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker as Thread } from "node:worker_threads";
import { createTRPCClient, httpBatchLink, httpLink } from "@trpc/client";
import { initTRPC, TRPCError } from "@trpc/server";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import * as bullmq from "bullmq";
import * as Comlink from "comlink";
import { context, errors, fmt, io, Must, nil, sql, syscall, Try } from "errorf";
import * as wire from "errorf/wire";
import { z } from "zod";
import { codec, ErrOverQuota } from "./app-codec.ts";
import { decodeFailure, processor, resultOf } from "./bullmq-results.ts";
import "./comlink-errors.ts";
import { assertTaskResults, runTask, tasks } from "./failing-tasks.js";
import { getClosedPort, listen } from "./loopback.js";
import { writeProgram, runCode } from "./subprocess.js";
import { runThread } from "./threads.ts";
import { tryCall } from "./trpc-client.ts";
import { t as trpc } from "./trpc-server.ts";
import { zodType } from "./zod-type.ts";

const writeThreadProgram = (code) =>
  pathToFileURL(
    writeProgram(`import { workerData } from "node:worker_threads";
    import { tasks } from "./failing-tasks.js";
    import { answerParent } from "./threads.ts";
    ${code}`),
  );

test("threads: each result arrives", () => {
  const file = writeThreadProgram(
    "await answerParent(() => tasks[workerData.name](workerData.id));",
  );
  return assertTaskResults(1, (name, id) => runThread(file, { name, id }));
});

test("threads: the report shows where the thread failed", async () => {
  const [, err] = await runThread(
    writeThreadProgram("answerParent(function resize() { null.width; })"),
  );
  assert.match(errors.Report(err), /^TypeError: .*\n +at resize /);
});

for (const [what, code, message] of [
  ["exits", "process.exit(3)", /^thread exited with code 3 and no answer$/],
  ["never answers", "", /^thread exited with code 0 and no answer$/],
  ["crashes", 'throw new Error("crash")', /^crash$/],
  ["crashes with null", "throw null", /^null$/],
  ["has a value that cannot be copied", "answerParent(() => () => {})", /be cloned/],
]) {
  test(`threads: it is a failure if the thread ${what}`, async () => {
    const [value, err] = await runThread(writeThreadProgram(code));
    assert.equal(value, nil);
    assert.match(err.message, message);
  });
}

test("threads: a missing file and data that cannot be copied are returned failures", async () => {
  assert.match((await runThread(pathToFileURL("no-thread.js")))[1].message, /Cannot find module/);
  assert.match((await runThread(writeThreadProgram(""), () => {}))[1].message, /be cloned/);
});

/** Runs a program whose only task is the thread `code`. */
const runThreadProgram = (code) =>
  runCode(`import { runThread } from "./threads.ts";
    const [, err] = await runThread(new URL("${writeThreadProgram(code)}"));
    if (err) throw err;`);

for (const [name, log] of Object.entries({ console: "console.log", pino: "logger.info" })) {
  test(`threads: one that has answered ends, and all that it gave ${name} arrives`, async () => {
    const { status, stdout } = await runThreadProgram(`import { logger } from "./pino-logger.ts";
      await answerParent(() => {
        for (let i = 0; i < 100; i++) ${log}(i);
        return 1;
      });`);
    assert.deepEqual([status, stdout.trim().split("\n").length], [0, 100]);
  });
}

test("threads: a crash after the answer is logged", async () => {
  const { status, stderr } = await runCode(`import { runThread } from "./threads.ts";
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const file = new URL("${writeThreadProgram(`await answerParent(() => 1);
      Atomics.wait(workerData, 0, 0);
      throw new Error("late");`)}");
    await runThread(file, answered);
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);`);
  assert.deepEqual([status, stderr.split("\n")[0]], [0, "late"]);
});

const connection = { url: process.env.REDIS_URL };

/** Starts a queue with a worker for the test `t`. `run` adds a job, and returns its `Result`. */
async function startQueue(t, work, options) {
  const name = randomUUID();
  const worker = new bullmq.Worker(name, work, { connection, concurrency: 20, ...options });
  const queue = new bullmq.Queue(name, { connection });
  const events = new bullmq.QueueEvents(name, { connection, lastEventId: "0" });
  queue.setMaxListeners(0); // Each wait adds a listener.
  const all = [worker, queue, events];
  t.after(() => Promise.all(all.map((it) => it.close())));
  await Promise.all(all.map((it) => it.waitUntilReady()));
  const run = async (job = "job", data = {}, jobOptions = {}) =>
    resultOf(await queue.add(job, data, jobOptions), events);
  return { worker, queue, events, run };
}

const failFirstAttempt = `(job) => job.attemptsMade === 0 ? [null, new Error("first")] : tasks[job.name](job.data)`;

test("BullMQ: 140 jobs at once each give their last attempt's result", async (t) => {
  const work = (job) => (job.attemptsMade === 0 ? [nil, io.EOF] : tasks[job.name](job.data));
  const { run } = await startQueue(t, processor(work));
  await assertTaskResults(10, (name, id) => run(name, id, { attempts: 2 }));
});

for (const useWorkerThreads of [false, true]) {
  const sandbox = { concurrency: 2, useWorkerThreads, workerThreadsOptions: { execArgv: [] } };
  const where = useWorkerThreads ? "a thread" : "a process";

  test(`BullMQ: each result arrives from a sandbox in ${where}`, async (t) => {
    const file = writeProgram(`import { processor } from "./bullmq-results.ts";
      import { tasks } from "./failing-tasks.js";
      export default processor(${failFirstAttempt});`);
    const { run } = await startQueue(t, file, sandbox);
    await assertTaskResults(2, (name, id) => run(name, id, { attempts: 2 }));
  });

  test(`BullMQ: a sandbox in ${where} keeps a Base's message only with the recipe`, async (t) => {
    const bare = writeProgram(
      'import { tasks } from "./failing-tasks.js"; export default tasks.throwsBase;',
    );
    const { queue, worker } = await startQueue(t, bare, sandbox);
    const [, job] = await Promise.all([once(worker, "failed"), queue.add("job", {})]);
    assert.equal((await queue.getJob(job.id)).failedReason ?? "", "");

    const { run } = await startQueue(t, resolve("bullmq-sandboxed.ts"), sandbox);
    assert.deepEqual(await run("rows", ["a"]), [1, nil]);
    assert.equal((await run("rows", []))[1].message, "the file is empty");
  });
}

test("BullMQ: the last attempt counts if it fails outside processor", async (t) => {
  const first = processor(async () => [nil, io.EOF]);
  const { run } = await startQueue(t, async (job) => {
    if (job.attemptsMade > 0) throw new Error("second");
    return first(job);
  });
  const [, err] = await run("job", {}, { attempts: 2 });
  assert.deepEqual([err.message, errors.Is(err, io.EOF)], ["second", false]);
});

test("BullMQ: the last attempt counts if its process dies", async (t) => {
  const file = writeProgram(`import { processor } from "./bullmq-results.ts";
    export default processor((job) => job.attemptsMade ? process.exit(3) : [null, new Error("first")]);`);
  const { run } = await startQueue(t, file);
  assert.match((await run("job", {}, { attempts: 2 }))[1].message, /^Unexpected exit code: 3/);
});

test("BullMQ: the last attempt counts if the job's data cannot be stored", async (t) => {
  const work = async (job) => {
    if (job.attemptsMade === 0) return [nil, io.EOF];
    job.data.size = 1n; // JSON has no bigint.
    const [, storeErr] = await Try(async () => job.updateData(job.data));
    return [nil, errors.Join(ErrOverQuota, storeErr)];
  };
  const [, err] = await (await startQueue(t, processor(work))).run("job", {}, { attempts: 2 });
  assert.deepEqual([errors.Is(err, ErrOverQuota), errors.Is(err, io.EOF)], [true, false]);
  assert.match(err.message, /BigInt/);
});

test("BullMQ: an error that is stored with updateData goes stale", async (t) => {
  const work = async (job) => {
    if (job.attemptsMade > 0) throw new Error("second");
    await job.updateData({ failure: codec.Encode(io.EOF) });
    throw io.EOF;
  };
  const { run, queue } = await startQueue(t, work);
  await run("job", {}, { attempts: 2, jobId: "stale" });
  assert.equal(codec.Decode((await queue.getJob("stale")).data.failure), io.EOF);
});

test("BullMQ: the error arrives from a job that is removed when it fails", async (t) => {
  const { promise: released, resolve: release } = Promise.withResolvers();
  const work = processor(() => released.then(() => [nil, ErrOverQuota]));
  const { queue, events } = await startQueue(t, work);
  const job = await queue.add("job", {}, { removeOnFail: true });
  const waiting = resultOf(job, events);
  assert.match((await resultOf(job, events, 50))[1].message, /timed out before finishing/);
  await queue.getJob(job.id); // The wait has asked Redis for the job's state before this.
  release();
  assert.deepEqual(await waiting, [nil, ErrOverQuota]);
});

test("BullMQ: the failed event, a backoff strategy and a fetched job have the error", async (t) => {
  const seen = [];
  const backoffStrategy = (_attempts, _type, err) => seen.push(decodeFailure(err));
  const work = processor(() => tasks.returns(7));
  const { queue, worker, run } = await startQueue(t, work, { settings: { backoffStrategy } });
  const failed = once(worker, "failed");
  await run("job", { kept: 1 }, { attempts: 2, backoff: { type: "custom" }, jobId: "seven" });
  const job = await queue.getJob("seven");
  seen.push(decodeFailure((await failed)[1]), decodeFailure(new Error(job.failedReason)));
  assert.deepEqual(
    seen.map((err) => [err.message, errors.Is(err, ErrOverQuota)]),
    Array(3).fill(["task 7: over quota", true]),
  );
  assert.deepEqual([job.data, job.stacktrace.length], [{ kept: 1 }, 2]);
  assert.match(job.stacktrace[1], /^task 7\n +at createQuotaError [^]*\nover quota/);
});

test("BullMQ: a wrapped UnrecoverableError ends the retries only with the recipe", async (t) => {
  const countAttempts = async (adapt) => {
    let attempts = 0;
    const work = async () => {
      attempts++;
      throw fmt.Errorf("import: %w", new bullmq.UnrecoverableError("bad file"));
    };
    const [, err] = await (await startQueue(t, adapt(work))).run("job", {}, { attempts: 3 });
    assert.equal(err.message, "import: bad file");
    return attempts;
  };
  assert.deepEqual([await countAttempts(processor), await countAttempts((it) => it)], [1, 3]);
});

test("BullMQ: an error that is only named UnrecoverableError ends the retries", async (t) => {
  const named = Object.assign(new Error("bad file"), { name: "UnrecoverableError" });
  for (const [adapt, err] of [
    [(it) => it, named],
    [processor, named],
    [processor, fmt.Errorf("import: %w", named)],
  ]) {
    const work = t.mock.fn(() => Promise.reject(err));
    await (await startQueue(t, adapt(work))).run("job", {}, { attempts: 3 });
    assert.equal(work.mock.callCount(), 1);
  }
});

test("BullMQ: alone, it takes a returned error for a success", async (t) => {
  const [, err] = await (await startQueue(t, () => tasks.returns(1))).run();
  assert.equal(err, nil);
});

for (const [name, requestWait] of Object.entries({
  DelayedError: (job, token) => job.moveToDelayed(Date.now() + 10, token),
  WaitingError: (job, token) => job.moveToWait(token),
  RateLimitError: (_job, _token, queue) => queue.rateLimit(10),
  async WaitingChildrenError(job, token, queue) {
    const parent = { id: job.id, queue: job.queueQualifiedName };
    await queue.add("child", {}, { parent });
    assert.ok(await job.moveToWaitingChildren(token));
  },
})) {
  const real = new bullmq[name]();

  test(`BullMQ: a failure that is joined to a ${name} is thrown and logged`, async (t) => {
    const { mock } = t.mock.method(console, "error", () => undefined);
    const { promise: thrown, resolve } = Promise.withResolvers();
    const work = processor(async (job, token) => {
      if (job.name === "child" || job.attemptsStarted > 1) return;
      await requestWait(job, token, queue);
      throw fmt.Errorf("import: %w", errors.Join(real, io.ErrClosedPipe));
    });
    const observe = (...args) => work(...args).catch((err) => (resolve(err), Promise.reject(err)));
    const options = { concurrency: 1, limiter: { max: 100, duration: 10 } };
    const { queue, worker, run } = await startQueue(t, observe, options);
    worker.on("error", () => undefined);
    const [, err] = await run();
    assert.ok(errors.Is(decodeFailure(await thrown), io.ErrClosedPipe));
    assert.match(mock.calls[0].arguments[0], /closed pipe/);
    // The other requests have moved the job, so BullMQ cannot fail it and runs it again.
    assert.equal(errors.Is(err, name === "RateLimitError" ? io.ErrClosedPipe : nil), true);
  });

  // As from a second installed copy of BullMQ.
  const copy = Object.assign(new Error(real.message), { name: real.name });
  for (const [what, request] of Object.entries({ "a wrapped": real, "a copy of a": copy })) {
    test(`BullMQ: ${what} ${name} makes the job wait`, async (t) => {
      let asked = false;
      const work = async (job, token, signal) => {
        if (asked) return signal instanceof AbortSignal;
        asked = true;
        await requestWait(job, token, queue);
        throw fmt.Errorf("later: %w", request);
      };
      const options = { concurrency: 1, limiter: { max: 100, duration: 10 } };
      const { queue, worker, run } = await startQueue(t, processor(work), options);
      const reportedErrors = [];
      worker
        .on("error", (err) => reportedErrors.push(err))
        .on("failed", (_, err) => reportedErrors.push(err));
      assert.deepEqual([await run(), reportedErrors], [[true, nil], []]);
    });
  }
}

test("BullMQ: a request to wait yields to any failure, but not to a cancellation", async (t) => {
  t.mock.method(console, "error", () => undefined);
  const delayed = new bullmq.DelayedError();
  const getThrown = async (err) => (await Try(processor(() => Promise.reject(err))({})))[1];
  for (const err of [
    errors.Join(delayed, new bullmq.WaitingError()),
    errors.Join(delayed, fmt.Errorf("other task: %w", context.Canceled)),
  ]) {
    assert.equal(await getThrown(err), delayed);
  }
  for (const err of [
    fmt.Errorf("%w (closing: %w)", delayed, io.EOF),
    new SuppressedError(io.EOF, delayed),
    errors.Join(errors.Join(context.Canceled, io.EOF), delayed),
  ]) {
    assert.ok(errors.Is(decodeFailure(await getThrown(err)), io.EOF));
  }
});

test("BullMQ: odd messages arrive whole, and never read as success", async (t) => {
  const { run } = await startQueue(
    t,
    processor(async (job) => [nil, fmt.Errorf("%s: %w", job.data.text, io.EOF)]),
  );
  for (const text of ["a\nerrorf: null", "a\0\ud83d%d", "😀".repeat(5000)]) {
    const [, err] = await run("job", { text });
    assert.deepEqual([err.message, errors.Is(err, io.EOF)], [`${text}: EOF`, true]);
  }
  for (const end of ["null", "{", ""]) {
    const err = new Error(`a\nerrorf: ${end}`);
    assert.equal(decodeFailure(err), err);
  }
});

/** Exposes `api`, which is code, in a new thread for the test `t`. */
function startComlinkThread(t, api) {
  const { port1, port2 } = new MessageChannel();
  const file = writeThreadProgram(`import { expose } from "comlink";
    import { errors, io } from "errorf";
    import "./comlink-errors.ts";
    expose(${api}, workerData);`);
  const thread = new Thread(file, { workerData: port2, transferList: [port2] });
  t.after(() => thread.terminate());
  return Comlink.wrap(port1);
}

test("Comlink: each result of 280 calls at once arrives", async (t) => {
  const remote = startComlinkThread(t, "tasks");
  await assertTaskResults(20, (name, id) => Try(runTask(name, id, remote)));
});

test("Comlink: errors travel as arguments and in lists, but not deeper", async (t) => {
  const remote = startComlinkThread(
    t,
    "{ echo: (it) => it, isEOF: (it) => errors.Is(it, io.EOF) }",
  );
  assert.equal(await remote.isEOF(fmt.Errorf("read: %w", io.EOF)), true);
  assert.equal(await remote.echo(io.EOF), io.EOF);
  const list = [0, nil, undefined, { failure: 1 }, io.EOF, ErrOverQuota];
  const back = await remote.echo(list);
  assert.deepEqual(back, list);
  assert.ok(back[4] === io.EOF && back[5] === ErrOverQuota);
  assert.equal(errors.Is((await remote.echo({ err: io.EOF })).err, io.EOF), false);
});

const createProcedures = (t) => ({
  task: t.procedure
    .input(z.object({ name: z.string(), id: z.number() }))
    .query(({ input }) => runTask(input.name, input.id)),
  listed: t.procedure.query(() => Promise.reject(fmt.Errorf("secret: %w", sql.ErrNoRows))),
  hidden: t.procedure.query(() => Promise.reject(fmt.Errorf("secret: %w", io.EOF))),
  result: t.procedure.query(() => [nil, Object.assign(new Error(), { token: "secret" })]),
  coded: t.procedure.input(z.boolean()).query(({ input: wrapped }) => {
    const err = new TRPCError({
      code: "NOT_FOUND",
      cause: fmt.Errorf("secret: %w", sql.ErrNoRows),
    });
    if (wrapped) Must([nil, err]);
    throw err;
  }),
});

async function createClient(t, { server = trpc, link = httpLink, onError } = {}) {
  const router = server.router(createProcedures(server));
  const url = await listen(t, createHTTPServer({ router, onError }));
  return createTRPCClient({ links: [link({ url })] });
}

for (const [how, link] of Object.entries({ singly: httpLink, "in a batch": httpBatchLink })) {
  test(`tRPC: calls made ${how} get only what is public, and the server logs the rest`, async (t) => {
    const logged = [];
    const client = await createClient(t, { link, onError: ({ error }) => logged.push(error) });
    const names = Object.keys(tasks).filter((name) => !/^succeeds./.test(name));
    const results = await Promise.all(
      names.map((name, id) => tryCall(client.task.query({ name, id }))),
    );
    const shown = results.map(([value, err]) =>
      err === ErrOverQuota ? "public" : (err?.message ?? value),
    );
    assert.deepEqual(Object.fromEntries(names.map((name, i) => [name, shown[i]])), {
      ...Object.fromEntries(names.map((name) => [name, "public"])),
      succeeds: 0,
      throwsString: "INTERNAL_SERVER_ERROR",
      throwsNull: "INTERNAL_SERVER_ERROR",
      cleanUpFails: "INTERNAL_SERVER_ERROR",
    });
    assert.equal(logged.length, names.length - 1);
    assert.equal(logged.filter((err) => errors.Report(err).includes("closed pipe")).length, 3);
  });
}

test("tRPC: no secret and no stack is sent, as they are without the recipe", async (t) => {
  const [client, bare] = [
    await createClient(t),
    await createClient(t, { server: initTRPC.create() }),
  ];
  for (const name of ["listed", "hidden"]) {
    const [, thrown] = await Try(client[name].query());
    assert.doesNotMatch(thrown.message + JSON.stringify(thrown), /secret|workers\.spec/);
    assert.equal(thrown.data.httpStatus, 500);
    const [, leaked] = await Try(bare[name].query());
    assert.match(leaked.message + leaked.data.stack, /^secret[^]*workers\.spec/);
  }
  const [, quota] = await Try(client.task.query({ name: "rejects", id: 1 }));
  assert.equal(quota.message, "over quota");
  assert.doesNotMatch(JSON.stringify(quota), /app-codec/);
  assert.deepEqual(await tryCall(client.listed.query()), [nil, sql.ErrNoRows]);
  assert.deepEqual(await client.result.query(), [nil, { token: "secret" }]);
});

test("tRPC: its codes stay, unless a TRPCError is wrapped", async (t) => {
  const client = await createClient(t);
  const [, invalid] = await tryCall(client.task.query({}));
  assert.deepEqual([invalid.message, invalid.data.httpStatus], ["BAD_REQUEST", 400]);
  assert.equal((await Try(client.coded.query(false)))[1].data.httpStatus, 404);
  assert.equal((await Try(client.coded.query(true)))[1].data.httpStatus, 500);
  assert.deepEqual(await tryCall(client.coded.query(false)), [nil, sql.ErrNoRows]);
});

test("tRPC: a network failure passes through", async () => {
  const links = [httpLink({ url: `http://127.0.0.1:${await getClosedPort()}` })];
  const [, err] = await tryCall(createTRPCClient({ links }).task.query());
  assert.ok(errors.Is(err, syscall.ECONNREFUSED));
});

const zodCodec = wire.NewCodec({ "zod.Error": zodType });
const roundTrip = (by, err) => by.Decode(JSON.parse(JSON.stringify(by.Encode(err))));

test("zod: the issues arrive from a returned and a thrown error, only with the entry", () => {
  const schema = z.object({ to: z.email(), n: z.union([z.number(), z.null()]) });
  const input = { to: "nobody", n: "one" };
  for (const err of [schema.safeParse(input).error, Try(() => schema.parse(input))[1]]) {
    const sent = errors.Join(fmt.Errorf("import: %w", err), io.ErrClosedPipe);
    const arrived = roundTrip(zodCodec, sent);
    assert.deepEqual(errors.As(arrived, z.ZodError).issues, err.issues);
    assert.ok(errors.Is(arrived, io.ErrClosedPipe));
    const bare = roundTrip(codec, sent);
    assert.deepEqual(
      [bare.message, errors.As(bare, z.ZodError)?.issues],
      [sent.message, undefined],
    );
  }
});

test("zod: a bigint in an issue is left out", () => {
  const { error } = z.bigint().min(5n).safeParse(1n);
  const [issue] = errors.As(roundTrip(zodCodec, error), z.ZodError).issues;
  assert.deepEqual([issue.code, issue.minimum], ["too_small", undefined]);
});

test("zod: its class cannot be sent by keys, and arrives even if its issues do not fit", () => {
  assert.throws(() => wire.Type(z.ZodError, ["issues"]), /must be errors/);
  assert.ok(new Error() instanceof z.ZodRealError);
  const { error } = z.array(z.email()).safeParse(Array(5000).fill("nobody"));
  const payload = zodCodec.Encode(fmt.Errorf("import: %w", error));
  assert.deepEqual(payload.nodes[1].lost, ["fields.issues", "message"]);
  assert.deepEqual(errors.As(zodCodec.Decode(payload), z.ZodError).issues, []);
});
