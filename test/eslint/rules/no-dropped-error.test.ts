import { expect, test } from "vitest";
import { addSample } from "../support/compiler.ts";
import { lintWithRule } from "../support/linter.ts";
import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-dropped-error");

runCases({
  valid: [
    "void save(); void (await loadAsync()); void saveAsync();",
    "err = save(); const [n, e] = load(); const [, e2] = await loadAsync(); const [m, ...rest] = load();",
    "const result = load(); const [n] = result; result[0]; if (load()[1]) return save();",
    'fmt.Println(1); fmt.Printf(""); fmt.Print(); fmt.Fprint({ write() {} }); const [n] = fmt.Print();',
    'Object.assign(new Error(), {}); [err].pop(); JSON.parse(""); const [a] = ["a", 1] as const;',
    'const person = () => ({ name: "a", message: "b" }); person();',
    "save() && fmt.Println(1); const errs = [1].map(() => save());",
    "const [, e] = Try(() => JSON.parse(text)); const [e1, e2] = await Try(saveAsync); const [, e3] = Try(() => fmt.Println());",
    "ids.map((id) => fmt.Println(id)); ids.forEach(fmt.Println); ids.forEach((id) => { return fmt.Print(id); });",
    "const errs = ids.map(save); errs.sort(); errs.splice(0); errs.filter(Boolean); const [first] = errs; errs[0];",
    "const [[a, e1], [b, e2]] = await Promise.all([loadAsync(), loadAsync()]); await Promise.all(ids.map(async () => 1));",
    "ids.forEach(() => { err = save(); if (err) return; }); ids.forEach(() => void save()); ids.find(() => { return save(); });",
    "const [a, b, e] = split(); const [n, e2] = count();",
    "class A { @((method, context) => method) m() {} }",
    "class A extends Error { withStatus(n: number) { return this; } } new A().withStatus(404);",
    "interface A extends Error { withStatus(n: number): this } (err as A).withStatus(404);",
    "function logged(e: error): error { if (!e) return nil; fmt.Println(e); return e; } logged(err);",
    "function report(e: unknown) { const made = errors.From(e); fmt.Println(made); return made; } report(thrown);",
    "const tag = null! as <T>(e: T) => T, mark = null! as (e: Error) => Error; tag(err); mark(ErrGone);",
    "const last = { err }; ids.forEach(() => last.err);",
  ],
  invalid: {
    droppedError: [
      "save();",
      "load();",
      "saveAsync();",
      "await saveAsync();",
      "await loadAsync();",
      "const pending = loadAsync(); await pending;",
      "Try(() => 1);",
      "await Try(async () => 1);",
      'failf("a");',
      "flag && save();",
      "flag ? save() : 0;",
      "({ save }) ?.save?.();",
      "other.fmt.Println();",
      "await Promise.all([saveAsync(), saveAsync()]);",
      "await Promise.all(ids.map(saveAsync));",
      "await Promise.allSettled(ids.map(async () => { return await saveAsync(); }));",
      "const pending = ids.map(loadAsync); await Promise.all(pending);",
      "ids.map(save);",
      "deferring(() => save());",
      'function wrapped(e: Error) { return failf("a: %w", e); } wrapped(ErrGone);',
      "function retry(e: error): error { return e ? save() : e; } retry(err);",
    ],
    droppedTupleElement: [
      "const [n] = load();",
      "const [n] = await loadAsync();",
      "let n; [n] = load();",
      "const n = load()[0];",
      "const [[a], [b, e]] = await Promise.all([loadAsync(), loadAsync()]);",
      "const [[a]] = await Promise.all(ids.map(loadAsync));",
      "const [, e] = await Promise.all([saveAsync(), saveAsync()]);",
      "for (const [n] of await Promise.all(ids.map(loadAsync))) {}",
      "const [a, b] = split();",
      "const [n] = count();",
    ],
    ignoredCallbackResult: [
      "[1].forEach(() => save());",
      "ids.forEach(save);",
      "ids.forEach(() => { const e = save(); if (e !== nil) return e; });",
      "ids.forEach(async function () { return [0, await saveAsync()] as const; });",
      "ids.forEach(() => io.EOF);",
      "ids.forEach(() => (flag ? ErrGone : ids.pop()));",
      "ids.forEach(() => err ?? ids.pop());",
      "const r = load(); ids.forEach(() => r[1]);",
      "const g = () => (flag ? ErrGone : 1); ids.forEach(g);",
      "ids.forEach(save.bind(null));",
      'window.addEventListener("click", () => save());',
    ],
    droppedTryValue: [
      "const [, e] = await Try(() => saveAsync());",
      "const [, e] = await Try(loadAsync());",
      "const e = Try(save)[1];",
    ],
  },
});

runCases({
  options: [{ allow: ["save", "db.load", "fmt.Errorf"] }],
  valid: [
    "save(); const db = { load }; db.load(); const [n] = db.load(); failf('a'); ids.map(save);",
    "withDefer((defer) => { defer(save); defer(() => save()); });",
    "return [orm.db.transaction(save), orm.db.transaction(async () => save())];",
  ],
  invalid: {
    droppedError: ["load();"],
  },
});

const withTranslate = (code) =>
  `const translate = <T,>(promise: Promise<T>) => Try(promise); ${code}`;

runCases({
  invalid: {
    droppedTupleElement: [
      withTranslate("const [, e] = await translate(saveAsync());"),
      withTranslate("const [, e] = await translate(loadAsync());"),
      withTranslate("const e = (await translate(saveAsync()))[1];"),
      "const tally = (): [number, error[]] => [0, []]; const [n] = tally();",
      "const first = (): [error, number] => [nil, 0]; const [, n] = first();",
      "const pending = loadAsync(); pending.then(([n]) => n); return pending;",
    ],
  },
});
runCases({
  invalid: {
    droppedTryValue: [
      "const [, e] = Try(() => (flag ? ErrGone : 1));",
      "const saveAll = async () => ids.map(save); const [, e] = await Try(saveAll());",
    ],
  },
});
runCases({
  valid: [
    withTranslate("const [returned, e] = await translate(saveAsync());"),
    withTranslate("const [, e] = await translate(Promise.resolve(1));"),
    "const [, e] = Try(() => fmt.Println(1)); const [, e2] = Try(() => void save());",
    "const logged = (e: error) => e; const [, e] = Try(() => logged(err));",
    "const pair = [err, 1] as const; const [, n] = pair; const [, second] = ids.map(save);",
  ],
});

/** A helper that only prints is exempt wherever a Print function is. */
const withPrintHelpers = (code) =>
  `const log = (line: string) => fmt.Println(line), later = async () => flag && log("x"); ${code}`;

runCases({
  valid: [
    'log("x"); const [n] = log("x"); ["x"].forEach(log); await later();',
    "later().catch(() => 1); return later().then(() => 0);",
    'const hello = async () => log("x"); hello().catch((e) => { throw e; });',
    'function quietly() { if (flag) return; return size ? log("a") : log("b"); } ids.forEach(quietly);',
    'return [orm.db.transaction(later), orm.db.span(later), orm.db.span((): Result<number> => log("x"))];',
  ].map(withPrintHelpers),
  invalid: {
    droppedError: [
      'const either = () => (flag ? log("x") : load()); either();',
      'const stored = () => { const result = log("x"); return result; }; stored();',
      "const again = (): Result<number> => (flag ? again() : log(text)); again();",
    ].map(withPrintHelpers),
  },
});

const wrapInDeferring = (code) => `return deferring(async (defer) => { ${code} return nil; });`;
const frameParameter = "(frame: { err: error })";

runCases({
  valid: [
    "defer(() => fmt.Println(1)); defer(fmt.Println); defer(() => JSON.parse(text)); defer(() => ids.pop());",
    "defer(() => void save()); defer(async () => void (await saveAsync()));",
    "defer((frame) => (frame.err = errors.Join(frame.err, save()))); defer((frame) => (frame.err ??= save()));",
    "defer(async (frame) => { const e = await saveAsync(); frame.err = errors.Join(frame.err, e); return e; });",
    `const keep = ${frameParameter} => (frame.err ??= save()); defer(keep); defer((frame) => keep(frame));`,
    `function keep${frameParameter} { return (frame.err ??= save()); } defer(keep);`,
    `const keeper = () => ${frameParameter} => (frame.err ??= save()); defer(keeper());`,
    `function add(keep: ${frameParameter} => error) { defer(keep); return save(); }`,
    "const done = () => fmt.Println(1); defer(done); const trace = () => () => fmt.Print(); defer(trace());",
    'const log = (line: string) => fmt.Println(line); defer(() => log("done"));',
    ...[
      'defer(() => flag && log("x"));',
      'defer(() => (flag ? log("x") : nil)); defer(async () => (flag ? await log("x") : log("y")));',
      'defer(() => [0, log("x")] as const);',
      'const maybe = () => flag && log("x"); defer(maybe);',
      'defer(flag ? () => log("x") : fmt.Println);',
    ].map((code) => `const log = (line: string) => fmt.Println(line); ${code}`),
    "const pending = saveAsync(); defer(() => pending); err = await pending;",
    "defer((frame) => saveAsync().then((e) => (frame.err = errors.Join(frame.err, e))));",
    "const own = { defer(fn: () => error) {} }; own.defer(save);",
  ].map(wrapInDeferring),
  invalid: {
    ignoredByDefer: [
      "defer(() => save());",
      "defer(save);",
      "defer(loadAsync);",
      "const pair = () => [0, nil as error] as const; defer(pair);",
      "defer(flag ? save : () => {});",
      "const log = () => fmt.Println(1); defer(() => (flag ? log() : save()));",
      "const log = () => fmt.Println(1); defer(() => log()[1] ?? save());",
      "const again = (n: number): error => (n ? again(n - 1) : save()); defer(() => again(1));",
      "const run = (fn: () => error) => fn(); defer(() => run(save));",
      "const pending = saveAsync(); defer(() => pending);",
      "const finish = () => { fmt.Println(1); return save(); }; defer(finish);",
      "defer(() => Try(async () => 1));",
      "defer(async () => { return await saveAsync(); });",
      "defer(() => Promise.all(ids.map(saveAsync)));",
      "const file = { save }; defer(file.save);",
      "defer((frame) => (frame.err === nil ? save() : nil));",
      "defer((frame) => { if (frame.err) return save(); frame.err = save(); });",
      "defer((frame) => { const e = save(); frame.err ??= ErrGone; return e; });",
      `function undo${frameParameter} { return frame.err && save(); } defer(undo);`,
      `const undo = ${frameParameter} => frame.err && save(); defer(undo);`,
      "withDefer((later) => { later(() => save()); });",
      'const add = (later: import("errorf").Defer) => later(save);',
    ].map(wrapInDeferring),
  },
});

runCases({
  valid: [
    "fastify.get(save); fastify.get(() => ErrGone); fastify.get(() => load()[1]);",
    "fastify.route({ handler: save });",
    "type RouteHandler = () => unknown; const own: RouteHandler = () => load();",
    "const job: { handler: () => void } = { handler: load };",
  ],
  invalid: {
    sentResult: [
      "fastify.get(loadAsync);",
      "fastify.get(async () => { if (flag) return ErrGone; return load(); });",
      "fastify.route({ handler: load });",
      "fastify.route({ handler() { return split(); } });",
    ],
  },
});

const withListener = (code) =>
  `const on = (...all: ((() => void) | (() => void)[] | { a?: { b: (() => void)[] }, c?: (e: Error) => void })[]) => {}; ${code}`;

runCases({
  valid: [
    "const log = () => fmt.Println(1); on({ c: log }, [log]);",
    "const logged = (e: Error) => { fmt.Println(e); return e; }; on({ c: logged });",
    "class A extends Error { tag() { return this; } } on({ c: new A().tag });",
    "on(save as () => void);",
    "type Callback = () => void; on(save as Callback, { c: save as Callback });",
    "const hide = (e: Error) => errors.New('hidden'); fastify.route({ handler() {}, errorHandler: hide });",
    'const done = () => {}; return [new Map([["a", save], ["b", done]]), Object.fromEntries([["b", done], ["a", save]])];',
    "const usage = () => {}; const cli = { help() { if (flag) return usage(); return fmt.Println(1); } }; on({ c: cli.help });",
    "const keep = <T,>(value: T) => value; keep({ save, all: [save] });",
  ].map(withListener),
  invalid: {
    ignoredCallbackResult: [
      // The type says that each returns an error, though none does.
      "const retry = (): Result<number> => { let r = load(); if (r[1] !== nil) r = load(); if (r[1] !== nil) throw r[1]; return r; }; on({ c: retry });",
      "const tested = (): error => { let e = save(); if (e) e = save(); if (e) throw e; return e as error; }; on({ c: tested });",
      "const seen: boolean[] = []; const mark = (): Result<number> => { const r = load(); if (r[1] !== nil) throw r[1]; ids.forEach(() => { seen[r[0]] = true; }); return r; }; on({ c: mark });",
      "on((): error => nil);",
      "on([save]);",
      "on({ c: save });",
      "const c = save; on({ c });",
      "on({ a: { b: [() => {}, load] } });",
      "on(flag ? save : () => {});",
      "const maybe = flag ? save : undefined; on(maybe ?? (() => {}));",
      "const maybe = flag ? save : undefined; on({ c: maybe });",
      "const api = flag ? { save } : undefined; on(api?.save!);",
      "on([save] as (() => void)[]);",
      "on(...(flag ? [save] : []));",
      "on([...(flag ? [save] : [])]);",
      "on({ ...(flag && { c: save }) });",
      "class Timer { constructor(tick: () => void) {} } new Timer(save);",
    ].map(withListener),
  },
});

const noop = "const noop = (): error => nil;";
const closing =
  "const close = (frame: { err: error }) => { frame.err = save(); }; const g = () => deferring((defer): error => { defer(close); if (flag) throw ErrGone; return nil; });";
const collecting =
  "const g = (): error => { let first: error = nil; ids.forEach(() => { first ??= save(); }); return first; };";
const overridable = "class Base { stop(): error { return nil; } } const base = new Base();";

/** Each defines a function `g` that can fail, though a body behind it seems to return no error. */
const indirectlyFailing = [
  `${overridable} const g = () => base.stop();`,
  `${noop} const g = flag ? noop : save;`,
  `${noop} const { g = noop } = {} as { g?: typeof noop };`,
  'const g = (): error => ({ name: "E", message: "m" });',
  collecting,
  "const g = (): error => { let e: error = nil; ids.forEach(() => { e = save() ?? e; }); return e as error; };",
  "const g = (): Result<number> => { let r: Result<number> = [1, nil]; ids.forEach(() => { r = load(); }); return r; };",
  closing,
  "const add = (d: Parameters<Parameters<typeof withDefer>[0]>[0]) => d((frame) => { frame.err = save(); }); const g = () => deferring((defer): error => { add(defer); if (flag) throw ErrGone; return nil; });",
];

runCases({
  invalid: {
    ignoredCallbackResult: indirectlyFailing.flatMap((code) => [
      `${code} ids.forEach(g);`,
      `${code} ids.forEach(() => g());`,
    ]),
  },
});
runCases({
  invalid: {
    committedTransaction: indirectlyFailing.map(
      (code) => `${code} const h = () => g(); return orm.db.transaction(h);`,
    ),
  },
});
runCases({
  invalid: {
    unexpectedCallbackError: indirectlyFailing.flatMap((code) => [
      `${code} return orm.db.span(g);`,
      `${code} return orm.db.span(() => flag && g());`,
    ]),
  },
});
runCases({
  invalid: { sentResult: ["fastify.route({ handler() {}, errorHandler: load });"] },
});

runCases({
  options: [{ allow: ["[Symbol.iterator]", '"my-close"'] }],
  valid: [
    'const o = { [Symbol.iterator]() { return save(); }, "my-close"() { return save(); } }; o[Symbol.iterator](); o["my-close"]();',
  ],
});

/** Passes `argument` to a function that has the given type parameters and parameters. */
const passArgument = (signature, argument = "saveAsync") =>
  `const take = null! as ${signature} => void; take(${argument});`;
const withRunner = (code) => `const run = <T,>(fn: () => T) => fn(); ${code}`;

runCases({
  valid: [
    passArgument("(fn: () => Promise<error>)"),
    passArgument("(fn: () => Promise<error | void>)"),
    passArgument("<T>(fn: () => Promise<Result<T>>)", "loadAsync"),
    passArgument("<T>(fn: () => T | Error | Promise<T | Error>)"),
    passArgument("<T extends error>(fn: () => Promise<T>)"),
    passArgument("<T extends error | Result<unknown> | void>(fn: (n: number) => Promise<T>)"),
    passArgument("<T extends error, U extends T>(fn: () => PromiseLike<Awaited<U>>)"),
    passArgument("<F extends () => Promise<error>>(fn: F)"),
    passArgument("(fn: () => error[])", "() => ids.map(save)"),
    passArgument("(options: { steps?: (() => error)[] })", "{ steps: [save] }"),
    "type Step<R> = () => R; " + passArgument("(fn: Step<error>)", "save"),
    // Carried as data.
    passArgument("<A extends unknown[]>(...args: A)"),
    passArgument("<T>(value: T)"),
    passArgument("(value: unknown)"),
    passArgument("<T>(options: { ctx: T })", "{ ctx: { save } }"),
    passArgument("<T, K extends keyof T>(of: T, key: K, value: T[K])", '{ save }, "save", save'),
    passArgument("<T extends { ctx: any }>(ctx: T['ctx'] | (() => T))", "{ ctx: { save } }"),
    // Known to pass the result on.
    "return [ids.map(save), Promise.resolve().then(saveAsync), Try(save), deferring(save)];",
    // Cannot return an error.
    withRunner("return run(() => fmt.Println(1));"),
    withRunner("const log = () => fmt.Println(1); return [run(log), run(() => flag && log())];"),
    withRunner("return run(() => JSON.parse(text));"),
    withRunner("return run(() => { const e = save(); if (e) throw e; return e; });"),
    // Known to be sound.
    "fastify.get(save); fastify.route({ handler: save });",
  ],
  invalid: {
    unexpectedCallbackError: [
      passArgument("<T>(fn: () => T)"),
      passArgument("<T>(fn: () => Promise<T>)", "loadAsync"),
      passArgument("<T = error>(fn: () => T)"),
      passArgument("<T extends object>(fn: () => T)"),
      passArgument("(fn: () => unknown)"),
      passArgument("(fn?: (err: Error) => any)"),
      passArgument("(fn: Function)"),
      passArgument("(fn: (() => void) | (() => Promise<unknown>))"),
      passArgument("<F extends (...args: any[]) => any>(fn: F)"),
      passArgument("<T>(value: T | (() => T))"),
      passArgument("<T>(name: string, ...fns: (() => T)[])", '"a", () => nil, save'),
      passArgument("(...args: [string, () => unknown])", '"a", save'),
      passArgument("(fns: Iterable<() => unknown>)", "[save]"),
      passArgument("(fns: Record<string, () => unknown>)", "{ [text]: save }"),
      passArgument("<T>(options: Partial<{ a: { b: (() => T)[] } }>)", "{ a: { b: [save] } }"),
      passArgument("(options: { run(): unknown })", "{ run() { return save(); } }"),
      passArgument("(fn: () => unknown)", "() => ids.map(load)"),
      passArgument("(fn: () => unknown)", "async () => (flag ? [nil, ErrGone] : [1, nil])"),
      passArgument("(fn: () => unknown)", "() => { if (flag) return ErrGone; return save(); }"),
      "class Bus<E> { on<K extends keyof E>(name: K, fn: E[K]) {} } new Bus<{ a: () => unknown }>().on('a', save);",
      withRunner("return run<error>(save);"),
      withRunner(
        "function must(): error { const e = save(); if (e) throw e; return nil; } return run(must);",
      ),
      withRunner("return run((): error => nil);"),
      withRunner("const stub = (): error => nil; return run(stub);"),
      "return orm.db.span(save);",
      "interface Verbs<A extends unknown[]> { get(...args: A): void } (thrown as Verbs<[string, ...(() => unknown)[]]>).get(text, save);",
      "fastify.get(() => ids.map(load));",
      "fastify.route({ handler: save, other: () => load() });",
    ],
  },
});

runCases({
  invalid: { ignoredCallbackResult: ["ids.forEach(save);"] },
});
runCases({
  invalid: { sentResult: ["fastify.get(load);"] },
});
const callees = `
declare const save: () => Error | null, flag: boolean;
type Run = (fn: () => unknown) => void;
declare const run: Run, all: Run[], t: { input(n: number): { query: Run }, maybe?: { run: Run } };
declare const each: (rows: unknown) => Run, later: () => Promise<{ run: Run }>;
declare class Job { constructor(fn: () => unknown); run: Run }
`;

for (const [code, entry] of [
  ["run(save)", "run"],
  ["new Job(save)", "Job"],
  ["new Job(() => 1).run(save)", "new Job().run"],
  ["each([1, 2])(save)", "each()"],
  ["each`a`(save)", "each()"],
  ["t\n  .input(1) // checked\n  .query(save)", "t.input().query"],
  ["t.maybe?.run(save)", "t.maybe.run"],
  ["all[0]!(save)", "all[]"],
  ["(await later()).run(save)", "later().run"],
  ["(flag ? run : each(1))(save)", "(...)"],
  ["class A extends Job { constructor() { super(save); } }", "super"],
  ["class A { #run = run; a() { this.#run(save); } }", "this.#run"],
]) {
  const source = addSample(`${callees} export async function f() { ${code} }`);
  test(`the message names an entry for allow that satisfies it: ${code}`, () => {
    const messages = (allow) => lintWithRule("no-dropped-error", source, [{ allow }]);
    expect(messages(["other"]).map(({ message }) => /add "(.*)" to/.exec(message)[1])).toEqual([
      entry,
    ]);
    expect(messages([entry])).toEqual([]);
  });
}

const withProcess = (code) =>
  `const process = { exitCode: 0, exit(code?: number) {} }, log = null! as (e: unknown) => void; ${code}`;

runCases({
  valid: [
    "return saveAsync().then((e) => (e ? 1 : 0));",
    "return loadAsync().then(([n, e]) => e ?? n);",
    "return saveAsync().then((_e) => 0);",
    "return saveAsync().then(undefined, () => ErrGone);",
    "void Promise.all(ids.map(() => saveAsync().then(() => 0))); void (flag && saveAsync().then(() => 0));",
    "void saveAsync().then(() => 0).catch(() => 1); void loadAsync().then(([n]) => n);",
    "const print = async () => fmt.Println(1); return print().then(() => 0);",
    "return Promise.allSettled(ids.map(saveAsync)).then(() => 0);",
    "void saveAsync().catch(log); void saveAsync().finally(() => {});",
    "void saveAsync().catch(() => process.exit(1)).then((e) => log(e));",
    "void saveAsync().then((e) => log(e)).catch(() => process.exit(1)).finally(() => process.exit(0));",
    "saveAsync().then((e) => { if (e) throw e; }).catch(log);",
    "return saveAsync().catch(log);",
    "Promise.resolve(1).catch(log); await Promise.all([Promise.resolve(1).catch(log)]);",
    "const shown = async (e: Error) => { log(e); return e; }; shown(ErrGone).catch(log); shown(ErrGone).then(() => 0);",
  ].map(withProcess),
});

runCases({
  invalid: {
    ignoredByThen: [
      "saveAsync().then(() => process.exit(0));",
      "saveAsync().then(() => process.exit(process.exitCode));",
      "saveAsync().then(function () { process.exit(0); }, () => process.exit(1));",
      "void saveAsync().then(() => process.exit(0));",
      "void saveAsync().then(() => process.exit(1));",
      "void saveAsync().then(() => process.exit());",
      "void saveAsync().then(() => 0).catch(() => { process.exitCode = 1; });",
      "void (async () => { await saveAsync().then(() => 0); })();",
      "const done = () => 0; return loadAsync().then(done);",
      "return saveAsync().finally(() => {}).then(() => 0);",
      "return Promise.resolve(1).then(() => save()).then(() => 0);",
      "return Promise.all(ids.map(saveAsync)).then(() => 0);",
      "const pending = saveAsync(); return pending.then(() => 0);",
      // Other code has seen these errors, or they are data. The types do not say so.
      "const pending = saveAsync(); pending.then(() => 0); return pending;",
      "const refresh = async () => { const e = save(); log(e); return e; }; refresh().then(() => 0);",
      "return saveAsync().then((e) => { log(e); return e; }).then(() => 0);",
      "const logged = (e: error) => { log(e); return e; }; return saveAsync().then(logged).then(() => 0);",
      'const waitErr = null! as () => Promise<Error>; return waitErr().then(() => "failed");',
      "return Promise.resolve([ErrGone]).then(() => 0);",
      "return Promise.resolve(1).catch((e) => e as Error).then(() => 0);",
    ].map(withProcess),
  },
});

runCases({
  invalid: {
    droppedTupleElement: [
      "return loadAsync().then(([n]) => n);",
      "return Promise.all([loadAsync(), saveAsync()]).then(([result]) => result);",
    ],
  },
});
runCases({
  invalid: {
    droppedTupleElement: [
      "const p = saveAsync(); err = await p; return Promise.all([1, p]).then(([n]) => n);",
      "const p = loadAsync(); p.finally(() => {}).then(([n]) => n); return p;",
      "return loadAsync().then((r) => { fmt.Println(r); return r; }).then(([n]) => n);",
    ],
  },
});

/** These still give an error or a `Result` after the `catch`. */
runCases({
  invalid: {
    ignoredByCatch: [
      "await saveAsync().catch((e) => e as Error);",
      "await saveAsync().catch(() => ErrGone);",
      "await saveAsync().catch(() => null);",
      "loadAsync().catch(() => false).finally(() => {});",
      "await loadAsync().catch((e) => { console.log(e); });",
      "Promise.all(ids.map(saveAsync)).catch(console.log);",
      "const toErr = (e: unknown) => e as Error; await saveAsync().catch(toErr);",
      "saveAsync().catch((e) => { throw e; });",
    ],
    droppedError: [
      "await Promise.resolve(nil).catch((e) => e as Error);",
      "const toError = null! as (e: unknown) => Error; await Promise.resolve(nil).catch(toError);",
      "await Promise.all(ids.map(() => saveAsync().catch((e) => e as Error)));",
    ],
    droppedTupleElement: [
      "const [n] = await loadAsync().catch((e) => [nil, e as Error] as const);",
    ],
    ignoredCallbackResult: ["ids.forEach(() => saveAsync().catch((e) => e as Error));"],
    ignoredByDefer: [
      "await deferring(async (defer) => { defer(() => saveAsync().catch(() => ErrGone)); });",
    ],
  },
});

runCases({
  invalid: {
    ignoredByCatch: [
      "await saveAsync().catch(() => {});",
      "function skip(e: unknown) {} saveAsync().catch(skip);",
      "const _ = null! as { noop(...args: any[]): void }; saveAsync().catch(_.noop);",
      "Promise.resolve().then(() => { const e = save(); log(e); return e; }).catch(log);",
      "let once: Promise<error>; const init = () => (once ??= saveAsync()); init().catch(log); return init();",
      "saveAsync().catch(log);",
      "saveAsync().catch(() => process.exit(1));",
      "saveAsync().catch(log).finally(() => {});",
      "saveAsync().then(undefined, log);",
      "const pending = saveAsync(); pending.catch(log);",
      "void saveAsync().catch((e) => { log(e); process.exit(1); });",
      "void saveAsync().catch(() => { process.exitCode = 1; });",
      "void saveAsync().catch(() => process.exit(0));",
      "void saveAsync().finally(() => process.exit(size)).catch(log);",
      "const pending = saveAsync(); pending.catch(log); return pending;",
      "const print = async (): Promise<error> => { fmt.Println(1); throw ErrGone; }; print().catch(log);",
    ].map(withProcess),
  },
});
runCases({
  invalid: {
    ignoredByFinally: [
      "void saveAsync().finally(() => process.exit(0));",
      "void saveAsync().finally(() => process.exit(1));",
    ].map(withProcess),
  },
});
runCases({
  invalid: { ignoredCallbackResult: [withProcess("ids.forEach(() => saveAsync().catch(log));")] },
});
runCases({
  invalid: {
    droppedError: [
      withProcess("await Promise.all(ids.map(() => saveAsync().catch(log)));"),
      "const shown = (e: Error) => e; Promise.resolve(1).catch(shown);",
      'await Promise.resolve(1).catch((e) => failf("the throw is missing: %w", e));',
    ],
  },
});

runCases({
  options: [{ allow: ["saveAsync"] }],
  valid: [withProcess("saveAsync().catch(log); saveAsync().then(() => process.exit(0));")],
});

/** A transaction that runs `statement` on a failure, and then returns the error. */
const createTransactionWithHandler = (statement) =>
  `return orm.db.transaction((tx) => { const e = save(); if (e) ${statement}; return e; });`;
const createDeferringTransaction = (type, body) =>
  `return orm.db.transaction(() => deferring((defer): ${type} => { ${body} }));`;
const throwing = "const e = save(); if (e) throw e; return nil;";

runCases({
  valid: [
    "return orm.db.transaction(async () => { const e = save(); if (e) throw e; return e; });",
    "return orm.db.transaction(() => JSON.parse(text));",
    "return orm.db.transaction(() => fmt.Println(1));",
    "return [orm.checked.transaction(saveAsync), orm.checked.begin(load)];",
  ],
  invalid: {
    committedTransaction: [
      "return orm.db.transaction(save);",
      "return orm.db.transaction(loadAsync);",
      "return orm.db.transaction(flag ? save : () => nil);",
      "return orm.db.transaction(() => (flag ? save() : fmt.Println(1)));",
      createTransactionWithHandler("/* TODO: rollback() on failure */ {}"),
      "const options = { readOnly: size > 1 }; return orm.db.transaction(save, options);",
      "const check = (): error => (signal.aborted ? ErrGone : nil); return orm.db.transaction(() => { void check(); return save(); });",
      "return orm.db.transaction(async () => { if (flag) return ErrGone; return 1; });",
      "return orm.db.transaction(() => (flag ? 1 : ErrGone));",
      "return orm.db.transaction(() => { try { return 1; } catch (e) { return e as Error; } });",
      "const logged = (e: error) => e; return orm.db.transaction(() => logged(err));",
      "class Base { run(): Promise<error> { return Promise.resolve(nil); } } return orm.db.transaction(() => new Base().run());",
      'const { panic } = await import("errorf"); class Base { run(): error { return panic("todo"); } } return orm.db.transaction(() => new Base().run());',
      "return orm.db.transaction(async (tx) => await Promise.all([saveAsync(), saveAsync()]));",
      "return orm.db.runTransaction(() => load());",
      "return orm.builder.execute(save);",
      "interface PrismaClient { $transaction<T>(fn: () => T): T } return (thrown as PrismaClient).$transaction(save);",
      // The type says that each returns an error, though none does.
      `function work(): error { ${throwing} } return orm.db.transaction(work);`,
      `return orm.db.transaction((): error => { ${throwing} });`,
    ],
  },
});

/** No name or string in a transaction exempts it, even one that suggests a rollback. */
runCases({
  invalid: {
    committedTransaction: [
      ...[
        "tx.rollback()",
        'tx["rollback"]?.()',
        'tx.exec("rollback")',
        'tx.exec("ROLLBACK;")',
        "tx.sql`ROLLBACK`",
        "tx.exec(`rollback to savepoint ${text}`)",
        'console.log("rollback")',
        "{ const abortTransaction = () => {}; abortTransaction(); }",
        "{ const cache = { rollback() {} }; cache.rollback(); }",
      ].map(createTransactionWithHandler),
      `const undo = "ROLLBACK"; ${createTransactionWithHandler("tx.exec(undo)")}`,
      "class A { #rollback() {} run() { return orm.db.transaction(() => { const e = save(); if (e) this.#rollback(); return e; }); } }",
      "return orm.db.transaction((tx) => { if (save()) tx.rollback(); return save(); });",
      ...[
        "work",
        "(tx) => work(tx)",
        "async (tx) => { const e = await work(tx); return e; }",
        "outer",
        "async (tx) => (await work(tx)) ?? nil",
      ].map(
        (callback) =>
          `async function work(tx: { rollback(): void }) { const e = save(); if (e) tx.rollback(); return e; } const outer = (tx: { rollback(): void; }) => work(tx); return orm.db.transaction(${callback});`,
      ),
      "const readOnlyDb = orm.db; return readOnlyDb.transaction(save);",
      "const dbreadonly = orm.db; return dbreadonly.transaction(save);",
      "type ReadOnlyDb = typeof orm.db; return (orm.db as ReadOnlyDb).transaction(save);",
      'return orm.db.transaction(save, { "read_only": flag });',
      "return orm.db.transaction(save, { mode: `READ ONLY` });",
      "return orm.db.transaction(save, { readOnly: false });",
      "return orm.db.transaction(() => (signal.aborted ? ErrGone : nil));",
      createDeferringTransaction(
        "error",
        "defer(({ err }) => { if (err) throw err; }); return save();",
      ),
      createDeferringTransaction(
        "error",
        "defer(() => {}); if (flag) throw ErrGone; return save();",
      ),
      createDeferringTransaction(
        "error",
        `defer((frame) => { if (frame.err) fmt.Println(1); }); ${throwing}`,
      ),
      createDeferringTransaction(
        "error",
        `defer((frame) => { if (frame.err !== nil) fmt.Println(1); }); ${throwing}`,
      ),
      createDeferringTransaction(
        "error",
        `defer((frame) => { frame.err ??= save(); }); ${throwing}`,
      ),
    ],
  },
});

/** A list may hold the transaction's own failures, or be data. The types do not say which. */
runCases({
  invalid: {
    committedTransaction: [
      "return orm.db.transaction(() => ids.map(save));",
      "return orm.db.transaction((tx) => Promise.all(ids.map((id) => insert(tx))));",
      "return orm.db.transaction((tx) => ids.map(() => Try(() => tx.exec(text))));",
      "return orm.db.transaction(async (tx) => { const all = await Promise.all(ids.map(() => insert(tx))); return all; });",
      "function work(tx: object) { return Promise.all(ids.map(() => insert(tx))); } return orm.db.transaction(work);",
      "return orm.db.transaction(() => ids.map(() => Try(() => JSON.parse(text) as number)));",
      "return orm.db.transaction(() => ids.map((id) => new Error(String(id))));",
      "return orm.db.transaction(() => ids.map(() => Try(() => orm.db.transaction(() => 1))));",
    ].map((code) => `const insert = (tx: object) => saveAsync(); ${code}`),
  },
});

/** These only look like a library's transaction. */
runCases({
  invalid: {
    unexpectedCallbackError: [
      "return orm.db.execute(save);",
      "return orm.transaction(save);",
      "const own = { transaction: <T>(fn: () => T) => fn() }; return own.transaction(save);",
      "interface Own { $transaction<T>(fn: () => T): T } return (thrown as Own).$transaction(save);",
    ],
  },
});

runCases({
  options: [{ checkCallbacks: false }],
  valid: ["return orm.db.span(save);"],
  invalid: {
    committedTransaction: ["return orm.db.transaction(save);"],
    ignoredCallbackResult: ["ids.forEach(save);"],
  },
});
