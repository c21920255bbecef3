// Generates uses of a release's exports. A use is a function on one line, such as
// `(x: unknown) => { return errors.Join(x); }`. Many do not compile: the release decides which count.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resultTypes } from "../compile.js";

/** The parameter of a use for each of `types`. One that mentions `T` makes the use generic. */
const taking = (...types) => types.map((type) => `${/\bT\b/.test(type) ? "<T,>" : ""}(x: ${type})`);

const errorParameters = [
  ...taking("any", "unknown", "error", "Error", "Sub", "Custom | null", "T"),
  "<T extends Error>(x: T)",
  "<T extends error>(x: T)",
];

const resultParameters = [
  ...taking("any", "Result<number>", "Result<any>", "Result<unknown>", "Result<error>"),
  ...taking("Result<[string, number, error]>", "Result<string> | Result<number>", "Result<T>"),
  ...taking("[number, error]", "readonly [number, null]", "readonly [number, Sub]", "[T, error]"),
  ...taking("Results<[string, number]>", "Results<[T, number]>", "[string, number, error]"),
  "<T extends Result<number>>(x: T)",
  "<U, T extends Result<U>>(x: T)",
  "<T extends Results<[string, number]>>(x: T)",
];

/** Every exported function is called with each of these. */
const argumentLists = [
  ...["x", "x, x", "x, io.EOF", "x, Sub", "x, isSub", 'x, "a"', '"%w", x', 'x, "%v", x'],
  ...['writer, "%v", x', "() => x", "async () => x", "Promise.resolve(x)"],
];

/** Calls that those lists do not reach. */
const errorCalls = [
  "errors.Is<typeof x>(x, io.EOF)",
  "errors.As<Sub>(x, Sub)",
  "errors.AsType<Sub>(x, isSub)",
  "errors.Join<[typeof x]>(x)",
  "errors.Join(...[x, x])",
  "[x].reduce<error>((all, one) => errors.Join(all, one), nil)",
  'errors.Sentinel("a", (e) => e.code === x)',
  'fmt.Errorf<"%v", [typeof x]>("%v", x)',
  'fmt.Fprintf<"%v", [typeof x]>(writer, "%v", x)',
  'fmt.Fprintf(x, "a")',
  'errwrap.NewFactory("a").Wrap(x).FailedTo("b")',
  'errwrap.NewFactory("a").Errorf("%w", x)',
  'new os.PathError("open", "a", x)',
  'new os.LinkError("link", "a", "b", x)',
  "context.Err({ aborted: true, reason: x })",
  "wire.NewCodec({ a: x })",
  "wire.NewCodec().Encode(x)",
  "wire.NewCodec().Decode(x)",
  "Must([1, x])",
  'Must(["a", 1, x])',
  "Must(Try(() => x))",
  "Try<typeof x>(() => x)",
  "Try<typeof x>(x)",
  "Try<typeof x>",
  "Try(Math.random() < 1 ? Promise.resolve(x) : Promise.resolve(1))",
  "[x].map(Try)",
  "[() => x].map(Try)",
  "withDefer<typeof x>(() => x)",
  "withDefer((defer) => (defer((frame) => (frame.result = x)), x))",
  "deferring<typeof x, typeof x>(() => x)",
  "deferring((defer) => defer((frame) => (frame.err = x)))",
  "deferring(() => [1, x])",
  'deferring(async () => ["a", 1, x])',
];

const resultCalls = [
  "Must(x)",
  "Must(x).toFixed()",
  "Must(x)[1].toFixed()",
  "Must<number>(x)",
  "Must<T>(x)",
  "Must<typeof x>(x)",
  "(Must<number>)(x)",
  "[x].map(Must)",
  "Promise.resolve(x).then(Must)",
  "apply(Must, x)",
  "withDefer(() => x)",
  "deferring(() => x)",
  "deferring(async () => x)",
];

/** Calls whose types come from literals, or from where the result goes. */
const otherCalls = [
  "deferring(() => [1, 2])",
  'deferring(() => ({ kind: "a" }))',
  "withDefer(() => [1, 2])",
  "Try(() => [1, 2])",
  "Must([[1, 2], nil])",
  "Must([nil, io.EOF])",
  "((): Sub => Must(parse()))()",
  "((): Set<string> => Must(Try(() => new Set())))()",
  '((): "a" | "b" => Must(["a", nil]))()',
  '((): { kind: "a" } => Must(Try(() => ({ kind: "a" }))))()',
];

/** Functions passed as values. */
const assignments = [
  "Must satisfies (result: Result<number>) => number",
  "Must satisfies <T>(result: Result<T>) => T",
  "Must satisfies (result: Results<[string, number]>) => unknown",
  "errors.Is satisfies (err: unknown, target: unknown) => boolean",
  "errors.Join satisfies (a: error, b: error) => error",
];

const conditions = [
  "errors.Is(x, io.EOF)",
  "errors.Is(x, value<error>())",
  "errors.Is<typeof x>(x, io.EOF)",
  "errors.Is(x, io.EOF) && !errors.Is(x, os.ErrExist)",
  "errors.As(x, Sub)",
  "os.IsNotExist(x)",
];

/** What a program goes on to do in either branch of a condition. */
const sequels = [
  ...["return x", "x.message", "x?.message", "x.anything", "x.toString()", "Object.keys(x)"],
  ...["x as Sub", "x as string", "x as { code: string }", "x instanceof Sub && x.id"],
  ...['fmt.Errorf("a: %w", x)', 'fmt.Sprintf("%s", x)', "errors.Join(x)", 'pkg.Wrap(x, "a").stack'],
  ...["[nil, x] satisfies Result<number>", "x satisfies error", "[x].push(value<Sub>())"],
  ...["let other = x; other = value<Sub>()", "let other = x; other = nil"],
];

/** `Joined` and `OrNil` are not exported, but the types of results mention them. */
const helpers = `
  type Joined = errors.GoError & { errors: Error[]; Unwrap(): Error[] };
  type OrNil<T> = void extends T ? T : T | null;
  export declare class Sub extends Error { id: number }
  export declare class Custom extends errors.Base { Error(): string }
  declare const writer: { write(text: string): boolean };
  declare function isSub(err: Error): err is Sub;
  declare function value<T>(): T;
  declare function parse<T>(): Result<T>;
  declare function apply<A, B>(fn: (a: A) => B, a: A): B;`;

/** Reads what a release exports: the `imports` that bring it all in, its `values` and its `types`. */
async function exportsOf({ source, installed }) {
  const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  const found = { imports: new Set(), values: [], functions: [], types: [] };
  const record = readFileSync(join(source, "test/exports.txt"), "utf8");
  for (const [, path, isType, name] of record.matchAll(/^errorf(\S*) (type )?(\w+)$/gm)) {
    if (path === "/eslint") continue;
    const space = { "/pkg/errors": "pkg", "/io/fs": "fs" }[path] ?? path.slice(1);
    const item = (await import(join(installed, exports[`.${path}`].import)))[name];
    if (space === "" && item?.[Symbol.toStringTag] === "Module") continue;
    found.imports.add(`import ${space ? `* as ${space}` : `{ ${name} }`} from "errorf${path}";`);
    const kind = isType ? "types" : typeof item === "function" ? "functions" : "values";
    found[kind].push(space ? `${space}.${name}` : name);
  }
  return found;
}

const cross = (first, second, combine) => first.flatMap((a) => second.map((b) => combine(a, b)));
const use = (parameter, body) => `${parameter} => { ${body}; }`;

/** Returns the `uses` of `release`, and the `prelude` that they need. */
export async function matrixOf(release) {
  const { imports, values, functions, types } = await exportsOf(release);
  const prelude = [...imports, helpers].join("\n");

  const everyCall = [
    ...cross(functions, argumentLists, (name, args) => `${name}(${args})`),
    ...functions.flatMap((name) => [`[x].map(${name})`, `Promise.resolve(x).then(${name})`]),
  ];
  const pair = (parameter, call) => [parameter, call];
  const calls = [
    ...cross(errorParameters, [...everyCall, ...errorCalls], pair),
    ...cross(resultParameters, resultCalls, pair),
    ...cross(["()"], [...values, ...otherCalls], pair),
  ];
  const probes = calls.map(([parameter, call]) => use(parameter, `const result = ${call}`));
  const typeNames = [...types, "os.PathError", "os.LinkError", "syscall.Errno"];
  const qualified = (name) => typeNames.find((full) => full.endsWith(`.${name}`)) ?? name;

  // A result's type must neither widen, for those who read it, nor narrow, for those who reassign it.
  const ofResults = resultTypes(release.app, prelude, probes).flatMap((printed, i) => {
    if (printed === undefined) return [];
    const type = printed.replace(/\w+/g, qualified);
    const [parameter, call] = calls[i];
    return [
      `return ${call}`,
      `const result = ${call}; result satisfies ${type}`,
      `let result = ${call}; result = value<${type}>()`,
    ].map((body) => use(parameter, body));
  });
  const branches = cross(conditions, sequels, (condition, sequel) => [
    `if (${condition}) { ${sequel}; }`,
    `if (${condition}) return; ${sequel}`,
  ]);
  const uses = [
    ...ofResults,
    ...cross(errorParameters, branches.flat(), use),
    ...functions.map((name) => use("()", `return ${name}`)),
    ...assignments.map((body) => use("()", body)),
    ...cross(types, ["", "<Error>", "<[Error]>", '<"a", []>'], (type, args) =>
      use(`(x: ${type}${args})`, "return x"),
    ),
  ];
  return { prelude, uses };
}
