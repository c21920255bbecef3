import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { deferring, errors, errwrap, fmt, io, Must, nil, os, panic, syscall } from "errorf";
import * as pkg from "errorf/pkg/errors";
import * as fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { repeat, revokedProxy, thrownBy } from "../support/errors.ts";

afterEach(() => errors.CaptureStacks(true));

/** The report with each frame cut down to its function, and those of the test runner left out. */
function shown(err) {
  const lines = errors.Report(err).split("\n");
  return lines
    .filter((line) => !/ at (?![a-zA-Z]+ \(.*report\.test)|more in node_modules/.test(line))
    .map((line) => line.replace(/ \(\/.*/, ""))
    .join("\n");
}
const words = (err) => errors.Report(err).replace(/\n.* {4}(at |… \d+ more in).*/g, "");

test("a failure through four layers", () => {
  class QueryError extends errors.Base {
    constructor(Err) {
      super();
      Object.assign(this, { Err, Password: "secret" });
    }
    Error() {
      return fmt.Sprintf("query %q: %v", "users", this.Err);
    }
    Unwrap() {
      return this.Err;
    }
  }
  const parseRow = (row) => row.name;
  const query = () => new QueryError(thrownBy(parseRow));
  const fromDb = () => fmt.Errorf("db user %d: %w", 7, query());
  const fromCache = () => fmt.Errorf("cache user %d: %w", 7, io.EOF);
  const load = () => errors.Join(fromCache(), fromDb());
  const handle = () => fmt.Errorf("GET %s: %w", "/users/7", load());
  expect(shown(handle())).toBe(`GET /users/7
    at handle
2 errors
    at load
    at handle
├─ cache user 7
│      at fromCache
│      at load
│  EOF
└─ db user 7
       at fromDb
       at load
   QueryError: query "users"
       at query
       at fromDb
   TypeError: Cannot read properties of undefined (reading 'name')
       at parseRow
       at query`);
});

describe("each error shows its own words once", () => {
  const [a, b] = [errors.New("a"), errors.New("b")];
  test.each([
    [fmt.Errorf("%w: detail", a), "a: detail\na"],
    [fmt.Errorf("read (%w) twice", a), "read (a) twice\na"],
    [fmt.Errorf("a and a: %w", a), "a and a\na"],
    [fmt.Errorf("%w", a), "a"],
    [fmt.Errorf("%w", new TypeError("two\nlines")), "TypeError: two\n  > lines"],
    [errors.Join(errors.Join(a)), "a"],
    [pkg.WithStack(pkg.WithStack(a)), "a"],
    [new Error("", { cause: a }), "a"],
    [errors.From({ Error: () => "ported" }), "ported"],
    [new RangeError("a", { cause: new TypeError("a") }), "RangeError: TypeError: a"],
    [new TypeError("a", { cause: new TypeError("a") }), "TypeError: a"],
    [errors.Join(a, fmt.Errorf("%w", a)), "2 errors\n├─ a\n└─ a (seen before)"],
    [fmt.Errorf("%w", errors.Join(a, b)), "2 errors\n├─ a\n└─ b"],
    [fmt.Errorf("save: %w; %w", a, b), "save: a; b\n├─ a\n└─ b"],
    [fmt.Errorf("save: %w\n%w", a, b), "save\n├─ a\n└─ b"],
    [errwrap.NewFactory("main").Wrap(a).FailedTo("close"), "main: failed to close\na"],
    [new Error("user not found", { cause: errors.New("not found") }), "user not found\nnot found"],
    [new Error("two", { cause: [a, b] }), "two\n├─ a\n└─ b"],
    [new Error("saving", { cause: "disk full" }), "saving\ndisk full"],
    [
      new AggregateError([1, undefined, { id: 2 }], "none"),
      'AggregateError: none\n├─ 1\n├─ undefined\n└─ {"id":2}',
    ],
    [new (class NotFoundError extends Error {})("gone"), "NotFoundError: gone"],
    [
      new (class Sdk {
        message = "no";
      })(),
      "Sdk: no",
    ],
    [{ message: "", status: 500 }, '{"message":"","status":500}'],
    [new Error("\x1b[2ma\x1b[22m\r\n\tb\n\nc\n"), "a\n  >   b\n  >\n  > c"],
    [new Error("bad", { cause: a }), "bad\na"],
    [new AggregateError([a, b]), "AggregateError: 2 errors\n├─ a\n└─ b"],
    [
      new os.PathError("open", "x", syscall.EIO),
      "PathError: open x\nError [EIO]: input/output error",
    ],
    [new DOMException("late", "TimeoutError"), "TimeoutError: late"],
    [new TypeError(), "TypeError"],
    [errors.New(""), "(no message)"],
    [{ Error: () => "ported" }, "ported"],
    [{ name: "Sdk", code: 7, message: "no", token: "secret" }, "Sdk [7]: no"],
    [errors.Join(a, fmt.Errorf("again: %w", a)), "2 errors\n├─ a\n└─ again\n   a (seen before)"],
    [nil, "<nil>"],
    [undefined, "<nil>"],
    [0, "0"],
  ])("%#", (err, want) => expect(words(err)).toBe(want));
});

test("pkg/errors' two layers share a row", () => {
  const open = () => pkg.New("root");
  const read = () => pkg.Wrap(open(), "reading");
  const load = () => pkg.Wrap(read(), "loading");
  expect(shown(load())).toBe(
    "loading\n    at load\nreading\n    at read\n    at load\nroot\n    at open\n    at read",
  );
  expect(words(errors.Join(read(), io.EOF))).toBe("2 errors\n├─ reading\n│  root\n└─ EOF");
});

test("a wrapper with no words has its frames after those of its cause", () => {
  const open = () => new TypeError("root");
  const pass = (err) => fmt.Errorf("%w", err);
  expect(shown(pass(open()))).toBe("TypeError: root\n    at open\n    at pass");
  expect(shown(errors.Join(io.EOF, pass(io.EOF)))).toMatch(/EOF \(seen before\)\n +at pass$/);
});

test("a panic shows how the program got there, without Node's frames", () => {
  const inner = () => Must([0, io.EOF]);
  const outer = () => deferring(inner);
  expect(shown(thrownBy(outer))).toBe("panic: EOF\n    at inner\n    at outer");
  expect(words(thrownBy(() => panic("boom")))).toBe("panic: boom");
  expect(errors.Report(thrownBy(() => readFileSync("missing")))).not.toContain("node:");
});

test("with one frame each, every wrap still has its line", () => {
  errors.CaptureStacks(1);
  const inner = () => errors.New("root");
  const outer = () => fmt.Errorf("outer: %w", inner());
  expect(shown(outer())).toBe("outer\n    at outer\nroot\n    at inner");
});

const withFrames = (message, files, cause) =>
  Object.assign(new Error(message, { cause }), {
    stack: [`Error: ${message}`, ...files.map((file) => `    at /${file}:1:1`)].join("\n"),
  });
const filesIn = (err) =>
  errors
    .Report(err)
    .replace(/\n +(at \/)?|:1:1/g, " ")
    .replace(/ +/g, " ")
    .trim();

test("each error shows its first frame, and those that nothing above it has", () => {
  const err = withFrames("outer", ["a", "b", "c"], withFrames("inner", ["b", "d", "c"]));
  expect(filesIn(err)).toBe("outer a b c \ninner b d");
});

test("a run in node_modules folds, unless the program itself is there", () => {
  const files = ["node_modules/p/1", "node_modules/p/2", "node_modules/q/3"];
  expect(filesIn(withFrames("e", [...files, "app", "node_modules/r"]))).toBe(
    "e node_modules/p/1 … 2 more in node_modules app node_modules/r",
  );
  expect(filesIn(withFrames("e", files))).toBe(`e ${files.join(" ")}`);
});

test.each([
  "app/node_modules/errorf/dist/esm/errorf-core.js",
  "npm/errorf@0.3.0/dist/cjs/index.js",
  "deno/npm/errorf/0.3.0/dist/node/index.js",
])("the library's own frame %s is left out", (file) => {
  expect(filesIn(withFrames("e", [file, "app"]))).toBe("e app");
});

test("an error-like object's own stack shows", () => {
  const cause = { message: "remote", stack: "Error: remote\n    at /worker:1:1" };
  expect(filesIn(withFrames("e", ["app"], cause))).toBe("e app \nremote worker");
  expect(filesIn(errors.From(cause))).toMatch(/^remote worker /);
});

test("the place of a syntax error shows", () => {
  const err = thrownBy(() => new Script("let a = ;", { filename: "broken.js" }));
  expect(words(err)).toBe(
    "SyntaxError: Unexpected token ';'\n  > broken.js:1\n  > let a = ;\n  >         ^",
  );
});

test("what a library adds to a stack shows", () => {
  const err = withFrames("e", ["a"]);
  err.stack += "\nCaused by: inner\n    at /b:1:1";
  expect(filesIn(err)).toBe("e > Caused by: inner a b");
});

test.each([
  [
    "SpiderMonkey",
    "load@https://a.test/app.js:3:9\nforEach@self-hosted:1:2\n@https://a.test/app.js:9:1\n",
  ],
  [
    "JavaScriptCore",
    "load@https://a.test/app.js:3:9\nforEach@[native code]\n@https://a.test/app.js:9:1",
  ],
])("it reads the stacks of %s", (_, stack) => {
  expect(errors.Report(Object.assign(new Error("load"), { stack }))).toBe(
    "load\n    load@https://a.test/app.js:3:9\n    @https://a.test/app.js:9:1",
  );
});

test("in a batch of a thousand, the one row that failed differently shows", () => {
  const cause = (i) => (i === 700 ? new TypeError("odd") : new Error(`duplicate key ${i}`));
  const batch = errors.Join(
    ...Array.from({ length: 1000 }, (_, i) => fmt.Errorf("row %d: %w", i, cause(i))),
  );
  expect(words(batch)).toMatch(
    /^1000 errors\n├─ row 0\n[^]*causes\n├─ row 700\n│ {2}TypeError: odd\n… 598 more/,
  );
});

const uuids = await fc.sample(fc.uuid(), { seed: 1, numRuns: 300, unbiased: true });

describe.each([0, 1, 150, 250, 299])("one 500 among 404s shows at position %d", (at) => {
  const ErrStatus = errors.New("bad status");
  test.each([
    ["alone", (status) => errors.New(`status ${status}`)],
    ["beside an id", (status, i) => new Error(`GET /items/${i}: status ${status}`)],
    [
      "beside a UUID",
      (status, i) => new Error(`job ${uuids[i]}: status ${status} ${"!".repeat(80)}`),
    ],
    ["under a wrap", (status, i) => fmt.Errorf("item %d: %w", i, new Error(`status ${status}`))],
    ["under two layers", (status, i) => pkg.Wrapf(new Error(`status ${status}`), "item %d", i)],
    ["over a sentinel", (status) => fmt.Errorf("status %d: %w", status, ErrStatus)],
  ])("%s", (_, make) => {
    const all = Array.from({ length: 300 }, (_, i) => make(i === at ? 500 : 404, i));
    const report = words(errors.Join(...all));
    expect(report.match(/status 500/g)).toHaveLength(1);
    expect(report).toContain("status 404");
  });
});

test.each([
  ["TypeError: failed", new TypeError("failed")],
  ["Error [ODD]: failed", Object.assign(new Error("failed"), { code: "ODD" })],
])("among equal messages, %s shows", (want, odd) => {
  const all = Array.from({ length: 300 }, (_, i) => (i === 250 ? odd : new Error("failed")));
  expect(words(errors.Join(...all))).toContain(`├─ ${want}\n`);
});

test.each([
  ["statuses", (i) => new Error(`batch ${Math.floor(i / 100)}: ${"x".repeat(900)}`)],
  [
    "codes",
    (i) => Object.assign(new Error("failed"), { code: `R_${i.toString(36)}_${"X".repeat(50)}` }),
  ],
])("many %s do not use up the room for a new wording", (_, make) => {
  const all = Array.from({ length: 1000 }, (_, i) => make(i));
  expect(words(errors.Join(...all, new Error("disk is full")))).toMatch(/└─ disk is full$/);
});

test("long statuses leave room for long new wordings", () => {
  const all = Array.from(
    { length: 1000 },
    (_, i) => `shard ${Math.floor(i / 100)}: ${"x".repeat(2000)}`,
  );
  const report = words(errors.Join(...[...all, "y".repeat(3000), "disk is full"].map(errors.New)));
  expect(report).toMatch(/└─ disk is full$/);
});

test("ids do not use up the room for what is odd", () => {
  const texts = ["no key", "no user", "no row", "no file", "no host"].flatMap((text) =>
    Array.from({ length: 200 }, (_, i) => `${text} ${i}`),
  );
  expect(words(errors.Join(...[...texts, "odd"].map(errors.New)))).toMatch(
    /no key \d+\n… \d+ more.*\n├─ no user 0\n… 199 more[^]*no host 0\n… 199 more.*\n└─ odd$/,
  );
});

test("it shows even if long rows have nearly filled the report", () => {
  const rows = Array.from({ length: 100 }, () => errors.New("long ".repeat(200)));
  expect(errors.Report(errors.Join(...rows, errors.New("odd")))).toContain("└─ odd");
});

describe("a message cannot forge a line", () => {
  const forged = "a\n    at forged (x.js:1:1)\r\x1b[2K\u2028b";

  test("behind its first", () => {
    expect(errors.Report(withFrames(forged, []))).toBe(
      "a\n  >     at forged (x.js:1:1)\\u000d\\u001b[2K\\u2028b",
    );
  });

  test.each([
    "    at forged (x.js:1:1)",
    "\u200b    at f (x.js:1:1)",
    "└─ a",
    "… 2 more errors",
    "> a",
  ])("in its first: %s", (text) => {
    expect(errors.Report(new Error(text))).toMatch(/^Error: /);
  });

  test("through the stack, even if it has changed since", () => {
    const err = withFrames("a\n    at /forged:1:1", ["app"]);
    err.message = `b: c ${err.message}`;
    expect(errors.Report(err)).toBe("b: c a\n  >     at /forged:1:1\n    at /app:1:1");
  });
});

describe("it never throws, and stays under 64 kB", () => {
  function bounded(err) {
    const report = errors.Report(err);
    expect(Buffer.byteLength(report)).toBeLessThan(64_000);
    return report;
  }

  test("on a cycle", () => {
    const err = new Error("loop");
    err.cause = new Error("back", { cause: err });
    expect(words(err)).toBe("loop\nback\nloop (seen before)");
  });

  test("on methods and getters that throw", () => {
    const err = { Error: () => panic("e"), Unwrap: () => panic("u") };
    expect(words(err)).toBe("%!v(PANIC=Error method: e)\n… Unwrap threw: u");
    expect(bounded(new Proxy(new Error(), { get: () => panic("g") }))).toContain("PANIC");
    expect(words(revokedProxy())).toBe("unprintable value");
  });

  test("on an Unwrap that never ends", () => {
    const endless = () => ({ Error: () => "again", Unwrap: endless });
    expect(bounded(endless())).toContain("exceeds the limit of 1,000,000 errors");
  });

  test("on 20,000 wraps", () => {
    const err = repeat(20_000, io.EOF, (inner, i) => fmt.Errorf("layer %d: %w", i, inner));
    expect(words(err)).toMatch(
      /^layer 19999\n[^]*\nlayer 19800\n… 19799 more errors and causes\nlayer 0\nEOF$/,
    );
  });

  test("on 20,000 wraps that have no words", () => {
    const err = repeat(20_000, io.EOF, (inner) => fmt.Errorf("%w", inner));
    expect(bounded(err)).toMatch(/^EOF\n( {4}.*\n)+… 19798 more errors and causes\nEOF\n/);
  });

  test("on a wide list, and on deeply nested ones", () => {
    const wide = errors.Join(...Array.from({ length: 20_000 }, (_, i) => errors.New(`e${i}`)));
    expect(bounded(wide)).toMatch(
      /^20000 errors\n[^]*├─ e0\n[^]*├─ e198\n.*\n… 19801 more errors and causes$/,
    );
    expect(bounded(repeat(20_000, io.EOF, (all) => errors.Join(all, new Error("語"))))).toContain(
      "├─ EOF",
    );
    expect(bounded(repeat(100, io.EOF, (err) => errors.Join(err, err)))).toContain("├─ EOF");
  });

  test("on a 10 MB message under many wraps", () => {
    const root = new Error(`start${"語".repeat(10_000_000)}end`);
    const report = bounded(repeat(1000, root, (err) => fmt.Errorf("w: %w", err)));
    expect(report).toMatch(/^w\n[^]*\nstart語+ … 語+end\n/);
  });

  test.each(["", "a"])("on a long message of emoji, which it cuts between characters", (start) => {
    expect(bounded(errors.New(`${start}${"😀".repeat(70_000)}${start}`))).toMatch(
      /^a?😀+ … 😀+a?\n/u,
    );
  });

  test("on rows that are each as large as one can be", () => {
    const lines = (line) => Array.from({ length: 30 }, (_, i) => line(i + "語".repeat(3000)));
    const large = (cause, n) =>
      withFrames(
        `${n}${lines(String).join("\n")}`,
        lines((it) => n + it),
        cause,
      );
    const report = bounded(
      repeat(3, withFrames(`root${lines(String).join("\n")}`, lines(String)), large),
    );
    expect(report).toContain("\nroot");
  });

  test("on any tree of hard texts", async () => {
    const text = fc
      .tuple(fc.constantFrom("語", "\0", "a\n", "😀", `${"語".repeat(40)}\n`), fc.nat(3000))
      .map(([s, n]) => s.repeat(n));
    const property = fc.property(
      fc.array(fc.tuple(text, fc.nat(3)), { maxLength: 90, size: "max" }),
      (nodes) => {
        const made = [io.EOF];
        for (const [name, width] of nodes) {
          const stack = `    at ${name.replaceAll("\n", "")}x\n`.repeat(12);
          made.push(
            Object.assign(new AggregateError(made.splice(-1 - width), name), { name, stack }),
            io.EOF,
          );
        }
        expect(bounded(errors.Join(...made))).not.toMatch(/[^\P{Cc}\n]|\p{Cs}|\\ud[89a-f]/u);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test.each(
  [..."\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"].map((it) =>
    it.charCodeAt(0).toString(16),
  ),
)("the bidirectional control U+%s is escaped", (code) => {
  expect(words(errors.New(`a${String.fromCharCode(parseInt(code, 16))}b`))).toBe(`a\\u${code}b`);
});

describe("an error in a field", () => {
  const holding = (fields) => Object.assign(new Error("failed"), fields);
  const [first, second] = [new RangeError("first"), new TypeError("second")];

  test.each([
    [{ inner: first }, "failed\nRangeError: first"],
    [{ inner: first, again: first, token: "secret" }, "failed\nRangeError: first"],
    [{ attempts: [first, "secret", second] }, "failed\n├─ RangeError: first\n└─ TypeError: second"],
    [{ cause: "text", inner: first }, "failed\n├─ text\n└─ RangeError: first"],
  ])("shows where a foreign error wraps no error: %#", (fields, report) => {
    const err = holding(fields);
    expect([words(err), errors.Is(err, first)]).toEqual([report, false]);
  });

  test("is not the prototype that a class keeps in a field called __proto__", () => {
    class ConfigurationError extends Error {
      constructor(message) {
        super(message);
        Object.defineProperty(this, "__proto__", { value: new.target.prototype, enumerable: true });
      }
    }
    expect(words(new ConfigurationError("no token"))).toBe("ConfigurationError: no token");
  });

  test.each([
    ["only repeats it", new Error("a"), "failed\na"],
    ["has a cause", new Error("a", { cause: io.EOF }), "failed\n├─ a\n└─ a\n   EOF"],
    [
      "has an original",
      Object.assign(new Error("a"), { original: io.EOF }),
      "failed\n├─ a\n└─ a\n   EOF",
    ],
    [
      "holds an error",
      Object.assign(new Error("a"), { last: io.EOF }),
      "failed\n├─ a\n└─ a\n   EOF",
    ],
    [
      "has Unwrap",
      Object.assign(new Error("a"), { Unwrap: () => io.EOF }),
      "failed\n├─ a\n└─ a\n   EOF",
    ],
    [
      "has a code",
      Object.assign(new Error("a"), { code: "ENOSPC" }),
      "failed\n├─ a\n└─ Error [ENOSPC]: a",
    ],
    ["is of another class", new RangeError("a"), "failed\n├─ a\n└─ RangeError: a"],
    ["has another message", new Error("b"), "failed\n├─ a\n└─ b"],
  ])("beside a text in errors, shows unless it repeats that: one that %s", (_, inner, report) => {
    expect(words(holding({ errors: ["a"], inner: [inner] }))).toBe(report);
  });

  test("shows beside one whose getter throws, and in a field called __proto__", () => {
    const broken = Object.defineProperty(new Error("a"), "cause", { get: () => JSON.parse("{") });
    expect(words(holding({ errors: ["a"], broken, first }))).toContain("RangeError: first");
    const named = Object.defineProperty(holding({}), "__proto__", { value: first });
    expect(words(named)).toBe("failed\nRangeError: first");
  });

  test("shows beside a proxy that throws", () => {
    const proxy = new Proxy(second, { getOwnPropertyDescriptor: () => JSON.parse("{") });
    expect(words(holding({ first, proxy }))).toContain("RangeError: first");
  });

  test("shows even if its holder inherits from it", () => {
    const derived = Object.assign(Object.create(first), { message: "derived", first });
    expect(words(derived)).toBe("RangeError: derived\nRangeError: first");
  });

  test("shows in an error-like object too", () => {
    expect(words({ message: "failed", inner: first })).toBe("failed\nRangeError: first");
  });

  test.each([
    ["beside a cause", holding({ cause: second, inner: first }), "failed\nTypeError: second"],
    ["against the word of Unwrap", holding({ Unwrap: () => nil, inner: first }), "failed"],
    ["in a ported type", holding({ Error: () => "failed", inner: first }), "failed"],
    [
      "behind a getter",
      Object.defineProperty(holding({}), "inner", { get: () => first }),
      "failed",
    ],
  ])("does not show %s", (_, err, report) => expect(words(err)).toBe(report));

  test("may lead back to the error that holds it", () => {
    const err = holding({});
    Object.assign(err, { self: err, other: Object.assign(new Error("other"), { err }) });
    expect(words(err)).toBe("failed\nother\nfailed (seen before)");
  });
});

describe("errors in fields take no room from the errors of the tree", () => {
  const holding = (message, fields) => Object.assign(new Error(message), fields);

  test.each([150, 1000])("in a batch of %d, the different failure still shows", (length) => {
    const batch = Array.from({ length }, (_, i) =>
      holding(i === 145 ? "disk is corrupt" : `job ${i} failed`, {
        inner: new Error("exit status 1"),
      }),
    );
    expect(errors.Report(errors.Join(...batch))).toContain("disk is corrupt");
  });

  test("of a long list, the first show", () => {
    const failures = Array.from({ length: 300 }, (_, i) => new Error(`row ${i}`));
    const report = words(
      errors.Join(holding("import", { failures }), fmt.Errorf("rollback: %w", io.EOF)),
    );
    expect(report).toMatch(/first 20 errors[^]*row 19\n└─ rollback\n +EOF$/);
  });

  test("a long list of data is not read to its end, and a revoked proxy is no failure", () => {
    const rows = Object.defineProperty(Array(5000).fill(0), 4999, { get: () => io.EOF });
    expect(words(holding("import", { rows }))).toBe("import");
    expect(words(holding("import", { rows: revokedProxy([]) }))).toBe("import");
  });
});

test("an object in a field is no error just because it has an Error method", () => {
  const log = { Error: () => "logged" };
  expect(words(Object.assign(new Error("boom"), { log }))).toBe("boom");
});

test.each([2, 250])("Unwrap is called once, for %d errors that hold others", (length) => {
  const rows = Array.from({ length }, () => Object.assign(new Error("row"), { inner: io.EOF }));
  const batch = Object.assign(new Error("batch"), { Unwrap: () => rows.splice(0) });
  expect(words(batch)).toMatch(/^batch\n├─ row\n/);
});

describe("nested joins are one list", () => {
  const createFailure = (i) => errors.New(`row ${i} is invalid`);

  test.each([
    ["appended", (all, err) => errors.Join(all, err), (list) => list],
    ["prepended", (all, err) => errors.Join(err, all), (list) => list.toReversed()],
  ])("a loop of %s failures reads as one flat Join, among many nils", (_, join, order) => {
    for (const count of [1, 2, 120, 1000]) {
      const failures = Array.from({ length: count }, (_, i) => createFailure(i));
      const items = failures.flatMap((err) => [nil, nil, err, nil]);
      const report = words(fmt.Errorf("import: %w", items.reduce(join, nil)));
      expect(report).toBe(words(fmt.Errorf("import: %w", errors.Join(...order(failures)))));
      expect(report.match(/is invalid/g).length).toBeGreaterThanOrEqual(Math.min(count, 120));
    }
  });

  test("a join that is wrapped, or has a code, keeps its row", () => {
    const createPair = () => errors.Join(createFailure(1), createFailure(2));
    const coded = Object.assign(createPair(), { code: "E_BATCH" });
    const report = words(errors.Join(fmt.Errorf("a: %w", createPair()), coded));
    expect(report.match(/2 errors/g)).toHaveLength(3);
    expect(report).toContain("[E_BATCH]");
  });

  test("a join that occurs twice is expanded once", () => {
    const pair = errors.Join(createFailure(1), createFailure(2));
    expect(words(errors.Join(pair, pair))).toMatch(/^3 errors\n.*\n.*\n.*\(seen before\)$/);
  });
});

describe("a heading shows a fixed list of fields", () => {
  const createError = (message, fields) => Object.assign(new Error(message), fields);

  test.each([
    ["failed", { status: 599, token: "secret" }, "Error [status 599]: failed"],
    ["failed", { code: "E1", status: 502, statusCode: 502 }, "Error [E1, status 502]: failed"],
    ["failed", { exitCode: 3, errcode: 19 }, "Error [exitCode 3, errcode 19]: failed"],
    ["killed", { status: null, signal: "SIGTERM" }, "Error [signal SIGTERM]: killed"],
    ["step13 at 127.0.0.1", { code: 1 }, "Error [1]: step13 at 127.0.0.1"],
    ["false 2>&1", { code: 1 }, "Error [1]: false 2>&1"],
    ["14 UNAVAILABLE", { code: 14 }, "14 UNAVAILABLE"],
    ["exit code 3", { exitCode: 3 }, "exit code 3"],
    ["got 404", { status: 404, cause: {} }, "got 404"],
    ["status 404.", { status: 404 }, "status 404."],
    ["failed", { status: "secret", signal: "secret", path: "/secret" }, "failed"],
  ])("%s with %j", (message, fields, heading) => {
    expect(words(createError(message, fields))).toBe(heading);
  });

  test.each([
    [{ instancePath: "/items/a1" }, "Error [instancePath /items/a1]: is invalid"],
    [{ instancePath: "" }, "is invalid"],
    [
      { path: ["user", 0, "name"], property: "age" },
      "Error [path user.0.name, property age]: is invalid",
    ],
    [{ path: "items[2].sku" }, "Error [path items[2].sku]: is invalid"],
    [{ path: "/login?token=secret" }, "Error [path ...]: is invalid"],
    [{ path: "invalid" }, "is invalid"],
    [{ path: "name", toJSON: () => ({}) }, "is invalid"],
  ])("a member of errors with %j", (fields, heading) => {
    const err = createError("failed", { errors: [{ message: "is invalid", ...fields }] });
    expect(words(err)).toBe(`failed\n${heading}`);
  });

  test("a getter that throws costs only its own field", () => {
    const err = createError("failed", { exitCode: 3 });
    Object.defineProperty(err, "status", { get: () => JSON.parse("{") });
    expect(words(err)).toBe("Error [exitCode 3]: failed");
  });
});

test("an error shows one level down in a plain object, and no deeper", () => {
  const meta = { driver: new RangeError("found"), nested: { err: io.EOF }, token: "secret" };
  const hidden = { err: io.EOF, toJSON: () => ({}) };
  const err = Object.assign(new Error("failed"), { meta, hidden });
  expect(words(err)).toBe("failed\nRangeError: found");
});

test("an error that the summary of a data object shows gets a row", () => {
  const result = { ok: false, error: new TypeError("inner"), token: io.EOF, config: { a: io.EOF } };
  expect(words(fmt.Errorf("saving: %w", result))).toBe(
    'saving\n{"ok":false,"error":"inner","token":"...","config":"..."}\nTypeError: inner',
  );
});

test("an object with toJSON shows just the errors that its toJSON has", () => {
  const inner = new RangeError("disk full");
  const cause = { message: "quota", inner, hidden: io.EOF, toJSON: () => ({ inner }) };
  expect(words(new Error("saving", { cause }))).toBe("saving\nquota\nRangeError: disk full");
});
