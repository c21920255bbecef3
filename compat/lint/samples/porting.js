// The code spans of docs/porting.md, each in the context where a port would have it.

const prelude = `
import { unlinkSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { context, deferring, errors, fmt, fs, Must, nil, panic, Try, withDefer } from "errorf";
import type { error, Result, Results } from "errorf";

declare const path: string, op: string, text: string, x: number, xs: number[];
declare const promise: Promise<number>, signal: AbortSignal;
declare const errs: error[], state: fmt.State;
declare const wrap: (err: error) => error;
declare const guard: (err: object) => err is { Timeout(): boolean };
declare class MyError extends errors.Base { Error(): string }
`;

const functions = `
export const closing = (f: FileHandle) => deferring(async (defer) => {
  defer(() => void Try(() => unlinkSync(path)));
  defer(async () => void (await Try(f.close())));
});
export const unlocking = (mu: { unlock(): void }) => deferring((defer) => { defer(() => mu.unlock()); });
export const wrapping = (f: () => error): error => deferring((defer) => {
  defer((frame) => { frame.err = wrap(frame.err) });
  return f();
});
export const late = (f: (x: number) => void) => deferring((defer) => { defer(() => f(x)); });
export const recovering = (v: unknown) => withDefer((defer) => {
  defer((frame) => {
    const r = frame.recover();
    if (r instanceof TypeError || r instanceof RangeError) panic(r);
    console.error(frame.failure?.stack);
  });
  panic(v);
});

export function passing(f: () => Result<number>): Result<number> {
  const [n, err] = f();
  if (err !== nil) return [0, err];
  return [n + 1, nil];
}
export function f(): error { return nil; }
export const failing = (f: () => Error): Result<number> => [nil, f()];
export const counting = (err: error): readonly [number, error] => [x, err];
export const several = <A, B>(a: A, b: B): Results<[A, B]> => [a, b, nil];
export const returnPartial = <T,>(value: T, err: error): Result<T> => [value, err];
export const allocateErrors = (n: number): error[] => new Array<error>(n).fill(nil);
export const getError = (errs: Map<string, Error>, key: string): error => errs.get(key) ?? nil;
export async function blocking(): Promise<Result<number>> {
  const [value, err] = await Try(promise);
  return err === nil ? [value + 1, nil] : [nil, err];
}
export function ignoring() { void f(); }
export function canceled(): Result<number> {
  const err = context.Err(signal); if (err !== nil) return [nil, err];
  return [x, nil];
}
export function must() { const err = f(); if (err !== nil) panic(err); }
export async function fatal(err: Error): Promise<never> {
  await new Promise((done) => process.stderr.write(fmt.Sprintln(err), done)); process.exit(1);
}
export const musting = (f: () => Result<number>) => Must(f());

export function reusing(g: () => error): error {
  let err: error;
  if ((err = f()) !== nil) return err;
  if ((err = g()) !== nil) return err;
  return nil;
}
export function assignedInCallback(): string {
  let err: error = nil as error;
  xs.forEach(() => { err ??= f(); });
  return err === nil ? "" : err.message;
}
export function redeclaring(f: () => Result<number>, g: () => Result<number>): Result<number> {
  var [a, err] = f();
  if (err !== nil) return [0, err];
  var [b, err] = g();
  if (err !== nil) return [0, err];
  return [(a ?? 0) + (b ?? 0), nil];
}

export const making = (err: Error) => [
  context.Cause(signal), errors.Join(...errs),
  err.message, String(err), errors.As(err, fs.PathError), errors.As(err, guard),
  errors.As(err, SyntaxError), new fs.PathError(op, path, err),
];
export function matching(err: error) {
  const e = errors.As(err, MyError); if (e) return e.Error();
  return "";
}
export function matchingType(err: error) {
  const [e, ok] = errors.AsType(err, MyError);
  return ok ? e.Error() : "";
}
export function getChildren(err: Error & { Unwrap?(): error | Error[] }): error[] {
  const wrapped = err.Unwrap?.() ?? nil;
  return Array.isArray(wrapped) ? wrapped : [wrapped];
}
export const getErrno = (err: error) => errors.As(err, fs.PathError)?.Err;
export function formatting() { state.write(text); }
`;

/** A module of all the ports. */
export const ports = prelude + functions;

/** What follows Go's `var err error`, and whether it can read `err` before assigning it. */
export const afterVarErr = {
  "one of two branches": [false, "if (flag) err = f(); else err = g(); return err;"],
  "a switch": [false, "switch (n) { case 0: err = f(); break; default: err = g(); } return err;"],
  "a destructuring": [false, "[n, err] = h(); return n > 0 ? f() : err;"],
  "an endless retry": [false, "for (;;) { if ((err = f()) === nil || n-- < 0) return err; }"],
  "a counted retry": [true, "while (n-- > 0) { if ((err = f()) === nil) break; } return err;"],
  "an optional step": [true, "if (flag) err = f(); return err;"],
  "a growing join": [true, "while (n-- > 0) err = errors.Join(err, f()); return err;"],
  "a callback": [true, "[f, g].forEach((step) => { err ??= step(); }); return err;"],
};

/** Returns a module whose one function has `body`. */
export const moduleOf = (body) => `
import { errors, nil, type error } from "errorf";
export { errors, nil };
export function port(n: number, flag: boolean, f: () => error, g: () => error, h: () => [number, error]): error {
  ${body}
}`;
