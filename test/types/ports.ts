import { context, deferring, errors, fmt, fs, io, Must, net, nil, os, syscall } from "errorf";
import type { error, Result, Results } from "errorf";
import { PathError } from "errorf/io/fs";
import { ErrClosed } from "errorf/net";
import { typeOf } from "./equal.ts";

declare const err: error;
declare const caught: unknown;
declare const signal: { aborted: boolean; reason: unknown };
declare function find(): Result<number>;
declare function split(): Results<[string, number]>;
declare function count(): readonly [number, error];
declare function both(): [string, number, error];

export function results(): Results<[string, number]> {
  const [host, port, splitErr] = split();
  typeOf(host).is<string | null>();
  if (splitErr !== nil) return host ? ["", 0, splitErr] : [nil, nil, splitErr];
  typeOf([host, port] as const).is<readonly [string, number]>();
  typeOf(Must(split())).is<[string, number]>();
  typeOf([split()].map(Must)).is<[string, number][]>();
  typeOf(Must(both())).is<[string, number]>();
  typeOf(Must(count())).is<number>();
  return [host, port, err];
}
// @ts-expect-error a success needs every value
export const partial: Results<[string, number]> = ["a", nil, nil];

export function exact() {
  typeOf(deferring(find)).is<Result<number>>();
  typeOf(deferring(count)).is<readonly [number, error]>();
  typeOf(deferring(async () => split())).is<Promise<Results<[string, number]>>>();
  const inferred = deferring(async () => [count()[0], err]);
  typeOf(inferred).is<Promise<[number, error]>>();
  const literals = deferring(() => [1, 2]);
  typeOf(literals).is<[1, 2]>();
  const widened: number[] = deferring(() => [1, 2]);
  widened.push(3);
  typeOf(deferring(() => caught)).is<unknown>();
  deferring((defer) => defer((frame) => typeOf(frame.err).is<error>()));
  // @ts-expect-error recover is withDefer's
  deferring((defer) => defer((frame) => frame.recover()));
}

export function deferredError(): error {
  return deferring((defer) => {
    defer((frame) => (frame.err = errors.Join(frame.err, err)));
    return err ? io.EOF : nil;
  });
}

export function deferredResult(): Result<string[]> {
  return deferring((defer) => {
    defer(find);
    if (err !== nil) return [nil, err];
    return [["a"], nil];
  });
}

export function deferredPromise(): Promise<Result<{ sizes: number[]; kind: "a" | "b" }>> {
  return deferring(async (defer) => {
    defer(async (frame) => (frame.err ??= err));
    if (err !== nil) return [nil, err];
    return [{ sizes: [1], kind: "a" }, nil];
  });
}

export async function deferredAsync(): Promise<Results<[string, number]>> {
  return deferring(async (defer) => (defer(find), err ? ["", 0, err] : ["a", 1, nil]));
}

export async function deferredAwaited(): Promise<[number, error]> {
  return await deferring(async (defer) => (defer(find), [1, err]));
}

export function deferredGeneric<T>(fn: () => T, value: T): [T, Promise<Result<T>>] {
  return [deferring(fn), deferring(async () => (err ? [nil, err] : [value, nil]))];
}

export function deferredWrongly(): Result<number> {
  // @ts-expect-error the body's type counts
  return deferring((defer) => (defer(find), ["a", nil]));
}

export function narrowed(failure: error, target: error): Result<number> {
  if (errors.Is(failure, fs.ErrNotExist) && !errors.Is(failure, io.EOF)) {
    fmt.Print(failure.message);
    return [nil, failure];
  }
  typeOf(failure).is<error>();
  // @ts-expect-error nil is nil
  if (errors.Is(failure, target)) return [nil, failure];
  if (failure === nil) return [0, nil];
  if (errors.Is(failure, io.EOF)) {
    let other = failure;
    if (err) other = err;
    return [nil, other];
  }
  typeOf(failure).is<Error>();
  return [nil, failure];
}

export function narrowedAndExported<E extends Error>(failure: E | null) {
  const loose = JSON.parse("{}");
  if (errors.Is(loose, io.EOF)) fmt.Print(loose.anything);
  if (errors.Is(caught, io.EOF) && caught instanceof TypeError) fmt.Print(caught.message);
  fmt.Print(errors.Join(failure)?.errors);
  return errors.Is(failure, io.EOF) ? failure : err;
}

export function neverNarrowed(loose: ReturnType<typeof JSON.parse>, thrown: unknown): error {
  if (errors.Is(loose, io.EOF)) typeOf(loose).is<ReturnType<typeof JSON.parse>>();
  else typeOf(loose).is<ReturnType<typeof JSON.parse>>();
  if (!errors.Is(thrown, fs.ErrNotExist)) return nil;
  typeOf(thrown).is<unknown>();
  return errors.Join(thrown, fmt.Errorf("no config: %w", thrown));
}

export function joined(set: Error, list: Error[]): Error[] {
  errors.Join(set, err).Unwrap();
  errors.Join(caught, set).Unwrap();
  errors.Join(...list, set).Unwrap();
  // @ts-expect-error both may be nil
  errors.Join(err, caught).Unwrap();
  // @ts-expect-error the list may be empty
  errors.Join(...list).Unwrap();
  // @ts-expect-error so may this
  errors.Join(JSON.parse("null")).Unwrap();
  // @ts-expect-error a string is no error
  errors.Join(set, "a");
  return errors.Join(set, ...list).Unwrap();
}

export const netError = errors.As(err, net.Error);
export const errno = errors.As(err, syscall.Errno);
export const values = [ErrClosed, fs.SkipDir, os.Stdout, os.Stderr, net.Error, syscall.Errno];
typeOf(netError).is<net.Error | null>();
typeOf(errno).is<syscall.Errno | null>();
typeOf(netError?.Temporary()).is<boolean | undefined>();
typeOf(errors.As(err, PathError)).is<os.PathError | null>();
typeOf([os.IsNotExist(caught), os.IsTimeout(err)]).is<boolean[]>();
typeOf([context.Err(signal), context.Cause(signal)]).is<error[]>();
// @ts-expect-error a controller is no signal
context.Err({ signal });

export function writeTo(w: { Write(p: Uint8Array): readonly [number, error] }): [number, error] {
  const result: Result<number> = fmt.Fprintln(os.Stderr, "a");
  fmt.Fprint({ Write: find }, result);
  // @ts-expect-error the format is still checked
  fmt.Fprintf(w, "%d", "a");
  const [n, failure] = fmt.Fprintf(w, "%d", 1);
  return [n, failure];
}
