import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-mistaken-error");

runCases({
  valid: [
    "const e = await saveAsync(); if (e !== nil) return; if (load()[1]) return; errors.Is(await saveAsync(), io.EOF);",
    "let pending: Promise<error> | undefined; if (flag) pending = saveAsync(); if (pending) await pending;",
    "const all: Record<string, Promise<error>> = {}; const p = all[text]!; if (p) return; if (all[text]) return;",
    "const results = new Map<string, Result<number>>(); if (results.get(text)) return; if (ids.map(save)) return;",
    "errors.As(thrown, Special); errors.Is({ message: text }, io.EOF); return flag && saveAsync();",
    "undefined !== err && null !== err; err !== undefined && err!==nil; err !== undefined && err != null;",
    "const job = { err }; job.err === undefined || /* or */ nil === job?.err; if (err !== undefined && err) {}",
    "err != undefined; err === undefined || err === null; err !== nil && err !== undefined; thrown !== undefined;",
    "const errs = ids.map(save), [a] = errs, b = errs[1] as error; errs[0] !== undefined; a !== undefined; b !== undefined;",
    "const g = (e?: error, job?: { err: error }) => e !== undefined || job?.err !== undefined;",
    "const [m, ok] = errors.AsType(err, Special); if (ok || m || errors.AsType(err, Special)[1]) return;",
    "const [e, err2] = load(), [lastError, failure] = load(), [saveErr, x] = Try(save), [error, n] = [1, 2] as const;",
    "const [n, e] = load(); JSON.stringify({ n }); JSON.stringify(load()[0]); JSON.stringify(load(), (k, v) => v);",
    "const queue = { send(r: Result<number>) {} }; queue.send(load());",
  ],
  invalid: {
    promiseAsError: [
      "const e = saveAsync(); if (e !== nil) return e;",
      "if (!saveAsync()) return;",
      "let e = saveAsync(); if (e) return; e = saveAsync();",
      "errors.Is(saveAsync(), io.EOF);",
    ],
    resultAsError: [
      "if (load()) return;",
      "const e = await loadAsync(); return e ? 1 : 0;",
      "while (flag && split() != nil) {}",
      "const e = count(); if (e) return;",
      "const g = (r: Result<number>) => r === nil;",
      "const r = load(); errors.As(r, Special);",
      "os.IsNotExist(Try(() => 1));",
    ],
    listAsError: ["errors.Is(ids.map(save), io.EOF);"],
    undefinedComparison: [
      "if (err !== undefined) return;",
      "if (err !== undefined /* err !== nil */ && flag) return;",
      "const myerr = save(); if (err !== undefined && myerr !== nil) return;",
      "const job = { err: save() }; if (err !== undefined && job.err !== nil) return;",
      "const [n, e] = load(); if (undefined === e) return;",
      'if (typeof save() !== "undefined") return;',
      "if (errors.As(err, Special) !== undefined) return;",
      "const job = { err }; if (job.err !== void 0) return;",
    ],
    serializedResult: [
      'JSON["stringify"](load());',
      "JSON.stringify(load(), null, 2);",
      "JSON.stringify({ data: { n: await loadAsync() } });",
      "JSON.stringify(ids.map(load));",
      "const r = load(); if (r[1] === nil) JSON.stringify({ r });",
      "Response.json(loadAsync());",
    ],
    asTypeAsCondition: [
      "if (errors.AsType(err, Special)) return;",
      "const m = errors.AsType(err, Special); return !m;",
      "errors.AsType(err, Special) !== nil;",
      "ids.map(save).filter((e) => errors.AsType(e, Special));",
    ],
    swappedResult: [
      "const [e, user] = await Try(async () => text);",
      "const [error, data] = Try(() => JSON.parse(text));",
      "const [splitErr, a, b] = split();",
      "loadAsync().then(([err, n]) => n);",
      "for (const [err, n] of ids.map(load)) {}",
    ],
  },
});

/** A `deferring` call whose deferred function assigns `frame.err`, and whose body returns `result`. */
const createDeferringCall = (result, modifier = "") =>
  `deferring(${modifier}(defer) => { defer((frame) => { frame.err ??= save(); }); return ${result}; })`;
const user = "(flag ? { name: text } : null)";

runCases({
  valid: [
    ...[
      "save()",
      "load()",
      "split()",
      "7",
      "",
      "text",
      "ids",
      "[1, err]",
      "[1, flag ? { message: text, code: text } : null]",
      "flag ? 1 : err",
      "JSON.parse(text)",
    ].map((result) => `return ${createDeferringCall(result)};`),
    `const g = (): error => ${createDeferringCall("nil")};`,
    `const g = (): Result<number> => ${createDeferringCall("[1, nil]")};`,
    `async function g(): Promise<Result<number>> { return await ${createDeferringCall("[1, nil]", "async ")}; }`,
    `const g = <T,>(value: T): Result<T> => ${createDeferringCall("[value, nil]")};`,
    `return deferring((defer) => { defer((frame) => { console.log(frame.err); frame.err = nil; }); return ${user}; });`,
    `return deferring((defer) => { defer(() => { const job = { err }; job.err = save(); }); return ${user}; });`,
    `const log = (frame: { readonly err: error }) => frame.err; return deferring((defer) => { defer((frame) => log(frame)); return ${user}; });`,
    "const close = (frame: { err: error }) => frame.err; return deferring((defer) => { defer((frame) => close(frame)); return save(); });",
  ],
  invalid: {
    sharedFrame: ["(frame) => createCloser()(frame)", "createCloser()"].map(
      (deferred) =>
        `const createCloser = () => (frame: { err: error }) => frame; return deferring((defer) => { defer(${deferred}); return ${user}; });`,
    ),
    errorAsData: [
      ...[
        user,
        `[1, ${user}]`,
        `ids.map(() => ${user})`,
        "nil",
        "[1, nil]",
        "[1, console.log()]",
        "flag ? load() : nil",
      ].map((result) => `return ${createDeferringCall(result)};`),
      `const found = await ${createDeferringCall(user, "async ")};`,
      `return Try(() => ${createDeferringCall(user)});`,
      `const close = (frame: { err: error }) => { frame.err = ErrGone; }; return deferring((defer) => { defer(close); return ${user}; });`,
    ],
  },
});
