// What must hold in every runtime. It uses nothing but the language and the web platform.

import { context, errors, fmt, io, Must, os, panic, Try, withDefer } from "errorf";
import { mismatches } from "../../conformance/evaluate/index.ts";
import sample from "../../conformance/sample.json" with { type: "json" };
import { cause, headers, makeEach } from "./kinds.js";

/** Returns a list of [name, what happened, what should have]. */
export async function observe() {
  const rows = [];
  const check = (name, got, want) => rows.push([name, got, want]);
  const limit = Error.stackTraceLimit;

  check("Go's recorded answers", await mismatches(sample), []);

  const hasHeaders = new Error("a").stack.startsWith("Error: a");
  const each = makeEach();
  errors.CaptureStacks(false);
  const bare = makeEach();
  const [, panicked] = Try(() => [Must([0, io.EOF])]);
  errors.CaptureStacks(true);
  for (const [kind, header] of Object.entries(headers)) {
    const err = each[kind];
    const lines = err.stack.split("\n");
    check(
      `${kind}: native`,
      [err instanceof Error, Object.prototype.toString.call(err)],
      [true, "[object Error]"],
    );
    check(`${kind}: header`, [hasHeaders ? lines[0] : header, String(err)], [header, header]);
    check(
      `${kind}: top frame`,
      /^(?: +at )?([\w$]+)/.exec(lines[Number(hasHeaders)])[1],
      makeEach.name,
    );
    check(`${kind}: cause`, errors.Is(err, cause), kind !== "plain");
    check(`${kind}: no frames when off`, bare[kind].stack, header);
  }
  check(
    "a panic always has frames",
    (hasHeaders ? /^panic: EOF\n +at / : /@/).test(panicked.stack),
    true,
  );
  check("stackTraceLimit is as it was", Error.stackTraceLimit, limit);

  const ours = [each.plain, each.wrapped, each.twice, each.joined];
  const pathError = new os.PathError("open", "a", io.EOF);
  check(
    "%T and names",
    [fmt.Sprintf("%T %T %T %T %T", ...ours, pathError), String(pathError)],
    [
      "*errors.errorString *fmt.wrapError *fmt.wrapErrors *errors.joinError *fs.PathError",
      "PathError: open a: EOF",
    ],
  );

  let [chain, joined] = [io.EOF, io.EOF];
  for (let i = 0; i < 100_000; i++) {
    chain = fmt.Errorf("a: %w", chain);
    joined = errors.Join(joined, cause);
  }
  check("100,000 wraps", [errors.Is(chain, io.EOF), chain.message.length], [true, 300_003]);
  check("100,000 joins", [errors.Is(joined, io.EOF), joined.message.length], [true, 500_003]);
  const loop = new Error("loop");
  loop.cause = fmt.Errorf("%w", loop);
  check("a cycle", [errors.Is(loop, io.EOF), [...errors.All(loop)].length], [false, 2]);

  const log = [];
  const result = await withDefer(async (defer) => {
    defer((frame) => (frame.result = frame.recover()));
    defer(async () => log.push(await "second"));
    defer(() => log.push("first"));
    panic(await "boom");
  });
  check("defer and recover", [result, log], ["boom", ["first", "second"]]);
  const [, both] = Try(() => withDefer((defer) => (defer(() => panic(cause)), panic(io.EOF))));
  check("two failures", [errors.Is(both, io.EOF), errors.Is(both, cause)], [true, true]);

  const timeout = AbortSignal.timeout(1);
  while (!timeout.aborted) await new Promise((resolve) => setTimeout(resolve, 5));
  const kinds = (err) => [
    errors.Is(err, context.Canceled),
    errors.Is(err, context.DeadlineExceeded),
  ];
  check("an abort", kinds(AbortSignal.abort().reason), [true, false]);
  check("a timeout", kinds(timeout.reason), [false, true]);
  const plain = new AbortController();
  plain.abort();
  check(
    "the cause of a signal that was given no reason",
    [plain.signal, AbortSignal.abort(), timeout].map((signal) => context.Cause(signal).message),
    ["context canceled", "context canceled", "context deadline exceeded"],
  );
  const [, none] = await Try(Promise.any([Promise.reject(io.EOF)]));
  check("Promise.any", errors.Is(none, io.EOF), true);
  return rows;
}
