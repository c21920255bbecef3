import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect, createServer as createTcpServer } from "node:net";
import { test } from "node:test";
import { promisify } from "node:util";
import { context, errors, fmt, fs, io, net, nil, Try } from "errorf";
import { execa } from "execa";
import verror from "verror";
import { makeEach } from "../kinds.js";
import { outputOf } from "./exec-file.ts";
import { getClosedPort, listen } from "./loopback.js";
import { oneLine } from "./one-line.ts";
import {
  waitForExit,
  writeProgram,
  runBehindFullPipe,
  runCode,
  runFile,
  startFile,
} from "./subprocess.js";

const createError = (message, cause) => new Error(message, { cause });
const shared = createError("no network", io.EOF);
const cycle = new Error("a");
cycle.cause = createError("b", cycle);
const kinds = makeEach();
class ConfigMissingError extends Error {}
class BadPort extends RangeError {}

for (const [what, err, line] of [
  ["wraps", fmt.Errorf("a: %w", fmt.Errorf("b: %w", io.EOF)), "a: b: EOF"],
  ["native causes", createError("a", createError("b", io.EOF)), "a: b: EOF"],
  ["a wrap between causes", createError("a", fmt.Errorf("b: %w", shared)), "a: b: no network: EOF"],
  ["a cause that is quoted", createError("a (EOF)", io.EOF), "a (EOF)"],
  ["a cause with the same message", createError("no network", shared), "no network: EOF"],
  [
    "a cause's words in the wrap's",
    fmt.Errorf("no network at home: %w", shared),
    "no network at home: no network: EOF",
  ],
  [
    "wraps in the middle",
    fmt.Errorf("%w (rollback: %w) twice", shared, createError("lost", "reset")),
    "no network: EOF (rollback: lost: reset) twice",
  ],
  [
    "a join",
    fmt.Errorf("all: %w", errors.Join(shared, io.ErrShortWrite)),
    "all: no network: EOF; short write",
  ],
  [
    "members with the same message",
    errors.Join(
      createError("failed", "one"),
      createError("failed"),
      createError("failed", "three"),
    ),
    "failed: one; failed; failed: three",
  ],
  [
    "a cause that members share",
    errors.Join(createError("a", shared), createError("b", shared)),
    "a: no network: EOF; b",
  ],
  [
    "a member whose message starts another's",
    new AggregateError([new Error("port 8080"), new Error("port 80")], "all failed"),
    "all failed: port 8080; port 80",
  ],
  [
    "an AggregateError with no message",
    createError("a", new AggregateError([shared, new Error("b")])),
    "a: no network: EOF; b",
  ],
  [
    "Promise.any of strings",
    await Promise.any([Promise.reject("a"), Promise.reject("b")]).catch((thrown) => thrown),
    "All promises were rejected: a; b",
  ],
  ["no message and a cause", createError("", shared), "no network: EOF"],
  ["no message at all", new RangeError(), "RangeError"],
  ["only a class", new ConfigMissingError(), "ConfigMissingError"],
  ["only a class, below another built-in one", new BadPort(), "BadPort"],
  ["only a class, wrapped", fmt.Errorf("a: %w", new ConfigMissingError()), "a: ConfigMissingError"],
  ["only a class, as a cause", createError("a", new ConfigMissingError()), "a: ConfigMissingError"],
  ["only a class and a cause", new BadPort("", { cause: io.EOF }), "BadPort: EOF"],
  ["a class with a message", new ConfigMissingError("a"), "a"],
  ["a class with no name", new (class extends Error {})(), "Error"],
  ["only a name", new DOMException("", "AbortError"), "AbortError"],
  ["several lines", createError("a\r\n\n  b\n", new Error("c\nd\n")), "a; b: c; d"],
  ["a wrap of several lines", fmt.Errorf("a: %w", createError("b\nc\n", io.EOF)), "a: b; c: EOF"],
  ["colours", new Error("\x1b[31mred\x1b[0m"), "red"],
  ["a string as cause", fmt.Errorf("a: %w", createError("b", "c")), "a: b: c"],
  ["a quoted string as cause", createError("a: b", "b"), "a: b"],
  ["an empty string as cause", createError("a", ""), "a"],
  ["a string as cause that is part of a word", createError("port 8080", "80"), "port 8080: 80"],
  ["data as cause", createError("a", { row: 1 }), 'a: {"row":1}'],
  ["data as cause, wrapped", fmt.Errorf("a: %w", createError("b", { row: 1 })), 'a: b: {"row":1}'],
  ["data with a secret as cause", createError("a", { token: "t0p" }), 'a: {"token":"..."}'],
  ["a number as cause", createError("a", 0), "a: 0"],
  ["nil as cause", createError("a", nil), "a"],
  ["a list as cause", createError("a", ["b", io.EOF]), "a: EOF; b"],
  ["data among the members", new AggregateError([io.EOF, { row: 1 }], "a"), 'a: EOF; {"row":1}'],
  [
    "verror's MultiError",
    new verror.MultiError([io.EOF, shared]),
    "first of 2 errors: EOF: no network",
  ],
  ["a record of errors", Object.assign(new Error("a"), { errors: { b: io.EOF } }), "a: EOF"],
  ["wrapped data", fmt.Errorf("a: %w", errors.From({ row: 1 })), 'a: {"row":1}'],
  ["an object with a message as cause", createError("a", { message: "b", cause: "c" }), "a: b: c"],
  ["text like a format", createError("100%d $&", createError("%s", "$1")), "100%d $&: %s: $1"],
  ["a cycle", cycle, "a: b"],
  ["a Base", kinds.base, "query q failed: root"],
  ["errwrap", kinds.factory, "main: nil user: root"],
  ["pkg/errors", kinds.pkg, "reading: root"],
  ["a thrown string", "boom", "boom"],
  ["a thrown undefined", undefined, "undefined"],
  ["a thrown object", { status: 404 }, '{"status":404}'],
  ["a thrown object with a message", { message: "a", cause: shared }, "a: no network: EOF"],
]) {
  test(`oneLine: ${what}`, () => assert.equal(oneLine(err), line));
}

test("oneLine: each fetch of a join keeps its own reason, which %v lacks", async (t) => {
  const port = await getClosedPort();
  const hangsUp = await listen(
    t,
    createServer(({ socket }) => socket.end()),
  );
  const [[, a], [, b]] = await Promise.all(
    [`http://127.0.0.1:${port}`, hangsUp].map((url) => Try(fetch(url))),
  );
  const err = errors.Join(fmt.Errorf("a: %w", a), fmt.Errorf("b: %w", b));
  assert.equal(fmt.Sprintf("%v", err), "a: fetch failed\nb: fetch failed");
  assert.equal(
    oneLine(err),
    `a: fetch failed: connect ECONNREFUSED 127.0.0.1:${port}; b: fetch failed: other side closed`,
  );
});

test("oneLine: Node's AggregateError for a host with two addresses", async () => {
  const port = await getClosedPort();
  const addresses = ["127.0.0.1", "::ffff:127.0.0.1"];
  const lookup = (_host, _options, done) =>
    done(
      null,
      addresses.map((address, i) => ({ address, family: i ? 6 : 4 })),
    );
  const [err] = await once(connect({ host: "two.test", port, lookup }), "error");
  assert.deepEqual([err.message, err.errors.length], ["", 2]);
  const [first, second] = err.errors.map(({ message }) => message);
  assert.equal(oneLine(fmt.Errorf("dial: %w", err)), `dial: ${first}; ${second}`);
});

test("oneLine: a join of 5,000 errors has each once", () => {
  const rows = Array.from({ length: 5000 }, (_, i) => i);
  const err = errors.Join(...rows.map((i) => createError("failed", new Error(`row ${i}`))));
  assert.equal(oneLine(err), rows.map((i) => `failed: row ${i}`).join("; "));
});

const createProgram = (body) => `
  import { deferring, errors, fmt, io, nil, panic } from "errorf";
  import { runMain } from "./run-main.ts";
  const err = fmt.Errorf("load: %w", new Error("read", { cause: io.EOF }));
  await runMain("app", ${body});`;
const keepAlive = "setInterval(() => {}, 60_000);";
const createMainWithCleanup = (deferred, ending) =>
  `() => deferring(async (defer) => { defer(${deferred}); ${ending}; })`;
const throwing = '() => { throw new Error("close", { cause: "busy" }); }';

for (const [what, body, status, line] of [
  ["a success", "async () => nil", 0],
  ["a main that returns nothing", "() => {}", 0],
  ["a returned failure", "() => err", 1, "load: read: EOF"],
  ["a failure that is returned later", "async () => err", 1, "load: read: EOF"],
  ["a thrown failure", "() => { throw err; }", 1, "load: read: EOF"],
  ["a rejection", "async () => { throw err; }", 1, "load: read: EOF"],
  ["a thrown null", "() => { throw null; }", 1, "null"],
  ["a rejection with no reason", "() => Promise.reject()", 1, "undefined"],
  ["a panic", "() => panic(err)", 1, "load: read: EOF"],
  ["an exit code of main's", "() => { process.exitCode = 3; return err; }", 3, "load: read: EOF"],
  ["an exit code of 0", "() => { process.exitCode = 0; return err; }", 1, "load: read: EOF"],
  ["a timer left running", `() => { ${keepAlive} return err; }`, 1, "load: read: EOF"],
  ["a failed clean-up", createMainWithCleanup(throwing, "return nil"), 1, "close: busy"],
  [
    "a returned failure, then that",
    createMainWithCleanup(throwing, "return err"),
    1,
    "load: read: EOF; close: busy",
  ],
  [
    "a thrown failure, then that",
    createMainWithCleanup(throwing, "throw err"),
    1,
    "load: read: EOF; close: busy",
  ],
]) {
  test(`runMain: ${what}`, async () => {
    const stderr = line ? `app: ${line}\n` : "";
    assert.deepEqual(await runCode(createProgram(body)), { status, stdout: "", stderr });
  });
}

test("runMain: a failure and a failed `using`", async () => {
  const body = `() => { using file = { [Symbol.dispose]: ${throwing} }; throw err; }`;
  const { status, stderr } = await runCode(createProgram(body));
  assert.equal(status, 1);
  assert.equal(stderr, "app: close: busy; load: read: EOF\n");
});

test("runMain: a winston file log is written after a failure", async () => {
  const body = `async () => {
    const { createLogger, transports } = await import("winston");
    createLogger({ transports: [new transports.File({ filename: "app.log" })] }).error("bad row");
    return err;
  }`;
  assert.equal((await runCode(createProgram(body))).status, 1);
  assert.match(readFileSync("app.log", "utf8"), /bad row/);
});

test("runMain: the process ends by itself if nothing is left open", async () => {
  const code = `process.on("beforeExit", () => console.log("drained")); ${createProgram("() => err")}`;
  const { status, stdout } = await runCode(code);
  assert.deepEqual([status, stdout], [1, "drained\n"]);
});

test("runMain: --verbose gives the report", async () => {
  const { status, stderr } = await runCode(createProgram("() => err"), { args: ["--verbose"] });
  assert.equal(status, 1);
  assert.match(stderr, /^app: load\n +at .*program-.*\nread\n +at .*\nEOF\n$/);
});

test("runMain: 2,000 failures make a short line that points to --verbose", async () => {
  const rows = 'Array.from({ length: 2000 }, (_, i) => fmt.Errorf("row %d: %w", i, err))';
  const { status, stderr } = await runCode(createProgram(`() => errors.Join(...${rows})`));
  assert.equal(status, 1);
  assert.match(
    stderr,
    /^app: row 0: load: read: EOF; row 1: .* \.\.\. .*; row 1999: .*--verbose.*\n$/,
  );
  assert.ok(stderr.length < 700);
});

test("runMain: a line is whole up to 700 characters, and a longer one keeps its cause", async () => {
  const getLine = async (length) =>
    (await runCode(createProgram(`() => new Error("a".repeat(${length}), { cause: io.EOF })`)))
      .stderr;
  assert.equal(await getLine(695), `app: ${"a".repeat(695)}: EOF\n`);
  assert.match(await getLine(696), /^app: a+ \.\.\. a+: EOF \(cut short/);
});

for (const full of ["stdout", "stderr"]) {
  test(`runMain: all arrives behind a full ${full}`, async () => {
    const end = await runBehindFullPipe(full, keepAlive + createProgram("() => err"));
    assert.equal(end.status, 1);
    assert.equal(end[full].match(/^x*/)[0].length, 4_000_000);
    assert.equal(end.stderr.replace(/^x*/, ""), "app: load: read: EOF\n");
  });

  test(`runMain: the exit code survives a closed ${full}`, async () => {
    const body = `async () => {
      await new Promise((done) => process.stdin.on("end", done).resume());
      process.stdout.write("some output");
      process.exitCode = 3;
      return err;
    }`;
    const child = startFile(writeProgram(keepAlive + createProgram(body)));
    await once(child[full].destroy(), "close");
    child.stdin.end();
    const { status, stderr } = await waitForExit(child);
    assert.deepEqual([status, stderr], [3, full === "stdout" ? "app: load: read: EOF\n" : ""]);
  });
}

test("without runMain, process.exit drops the message behind a full pipe", async () => {
  const { stderr } = await runBehindFullPipe("stderr", 'console.error("why"); process.exit(1);');
  assert.ok(!stderr.includes("why"));
});

test("get-url.ts ends in each way, at once", async (t) => {
  const port = await getClosedPort();
  const url = await listen(
    t,
    createServer((request, response) => {
      if (request.url === "/cut") response.write("a", () => request.socket.end());
      else response.writeHead(request.url === "/" ? 200 : 404).end("hello");
    }),
  );
  const refused = `http://127.0.0.1:${port}`;
  const calls = [[url], [], [refused], [`${url}/no`], [`${url}/cut`], [refused, "--verbose"]];
  const ends = await Promise.all(calls.map((args) => runFile("get-url.ts", { args })));
  assert.match(ends.pop().stderr, /^get-url: get .*\n +at main [^]*ECONNREFUSED/);
  const describeFailure = (status, line) => ({ status, stdout: "", stderr: `get-url: ${line}\n` });
  assert.deepEqual(ends, [
    { status: 0, stdout: "hello", stderr: "" },
    describeFailure(2, "expected a URL"),
    describeFailure(1, `get ${refused}: fetch failed: connect ECONNREFUSED 127.0.0.1:${port}`),
    describeFailure(1, `get ${url}/no: status 404`),
    describeFailure(1, `get ${url}/cut: terminated: other side closed`),
  ]);
});

test("get-url.ts prints no query or credentials", async (t) => {
  const url = await listen(
    t,
    createServer((_, response) => response.writeHead(404).end()),
  );
  for (const [input, line] of [
    [`${url}/prices?key=hunter2`, `get ${url}/prices: status 404`],
    [url.replace("//", "//ada:hunter2@"), "url must not contain credentials"],
    ["/prices?key=hunter2", "url must be a valid absolute URL"],
  ]) {
    assert.equal((await runFile("get-url.ts", { args: [input] })).stderr, `get-url: ${line}\n`);
  }
});

const classifyError = (err) => ({
  deadline: errors.Is(err, context.DeadlineExceeded),
  canceled: errors.Is(err, context.Canceled),
  timeout: errors.As(err, net.Error)?.Timeout() ?? false,
});
const neither = { deadline: false, canceled: false, timeout: false };
const createSignal = () => new AbortController().signal;

const runners = {
  execFile: outputOf,
  execa: (cancelSignal, file, args) =>
    Try(execa(file, args, { cancelSignal }).then(({ stdout }) => stdout)),
};

for (const [name, run] of Object.entries(runners)) {
  test(`${name}: concurrent children each get their own result, despite garbage collection`, async (t) => {
    const collecting = setInterval(globalThis.gc, 20);
    t.after(() => clearInterval(collecting));
    const runRound = async (i) => {
      const controller = new AbortController();
      const running = [
        run(createSignal(), "printf", [`${i}`]),
        run(AbortSignal.timeout(200), "sleep", ["60"]),
        run(controller.signal, "sleep", ["60"]),
        run(createSignal(), "sh", ["-c", "echo oops >&2; exit 3"]),
        run(createSignal(), "./no-such-program", []),
      ];
      controller.abort();
      const [done, ...failures] = await Promise.all(running);
      const [late, canceled, failed, missing] = failures.map(([, err]) => err);
      assert.deepEqual(done, [`${i}`, nil]);
      assert.deepEqual(classifyError(late), { ...neither, deadline: true, timeout: true });
      assert.match(oneLine(late), /due to timeout$/);
      assert.deepEqual(classifyError(canceled), { ...neither, canceled: true });
      assert.deepEqual(classifyError(failed), neither);
      assert.match(oneLine(failed), /Command failed.*exit 3.*; oops$/);
      assert.ok(errors.Is(missing, fs.ErrNotExist));
    };
    await Promise.all([0, 1, 2, 3].map(runRound));
  });

  test(`${name}: a child that ignores SIGTERM is killed`, async (t) => {
    const server = createTcpServer();
    await once(server.listen(0, "127.0.0.1"), "listening");
    t.after(() => server.close());
    // The child holds a connection for as long as it lives, and says so if it ends by itself.
    const code = `process.on("SIGTERM", () => {});
      const socket = require("net").connect(${server.address().port}, "127.0.0.1");
      setTimeout(() => socket.end("survived"), 60_000);`;
    const controller = new AbortController();
    const running = run(controller.signal, process.execPath, ["-e", code]);
    const [socket] = await once(server, "connection");
    controller.abort();
    assert.deepEqual(await socket.toArray(), []);
    assert.ok(errors.Is((await running)[1], context.Canceled));
  });
}

test("outputOf returns the failures of a bad argument, an old deadline and too much output", async () => {
  const expired = AbortSignal.abort(new DOMException("late", "TimeoutError"));
  const [[, bad], [, late], [, large]] = await Promise.all([
    outputOf(createSignal(), "printf", ["a\0"]),
    outputOf(expired, "sleep", ["60"]),
    outputOf(createSignal(), "head", ["-c", "2000000", "/dev/zero"]),
  ]);
  assert.ok(errors.As(bad, TypeError));
  assert.ok(errors.Is(late, context.DeadlineExceeded));
  assert.match(large.message, /maxBuffer/);
});

test("the timeout options give errors that are no deadline and no timeout", async () => {
  const [, fromNode] = await Try(promisify(execFile)("sleep", ["60"], { timeout: 50 }));
  const [, fromExeca] = await Try(execa("sleep", ["60"], { timeout: 50 }));
  assert.deepEqual([fromNode, fromExeca].map(classifyError), [neither, neither]);
  assert.equal(oneLine(fromNode), "Command failed: sleep 60");
  assert.match(oneLine(fromExeca), /timed out/);
});

test("execFile's timeout is a success if the child then exits with 0", async () => {
  const code = `process.on("SIGTERM", () => process.exit(0)); setTimeout(() => process.exit(1), 60_000);`;
  // A child that is slow to start is killed before it listens, so it gets another, longer try.
  for (const timeout of [500, 2000, 8000, 32_000]) {
    const [, err] = await Try(promisify(execFile)(process.execPath, ["-e", code], { timeout }));
    if (err === nil) return;
  }
  assert.fail("every try was a failure");
});
