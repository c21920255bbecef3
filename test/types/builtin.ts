import { errors, fmt, Must, nil, panic, Try, withDefer, type error, type Result } from "errorf";
import { typeOf } from "./equal.ts";

declare const err: error;
declare function find(): Result<number>;
declare function perhapsAsync(): number | Promise<number>;

export function results(): Result<number> {
  const [n, failure] = find();
  // @ts-expect-error the value may be nil until the error is checked
  n.toFixed();
  if (failure !== nil) return n ? [0, failure] : [nil, failure];
  typeOf(n).is<number>();
  return [n, err];
}
// @ts-expect-error a success needs a value
export const empty: Result<number> = [nil, nil];

export async function tried() {
  typeOf(Try(() => 1)).is<Result<number>>();
  typeOf(Try(() => JSON.parse("1") as unknown)).is<Result<unknown>>();
  typeOf(Try(() => JSON.parse("1"))).is<Result<ReturnType<typeof JSON.parse>>>();
  typeOf(Try(() => panic(1))).is<Result<never>>();
  typeOf(Try(Promise.resolve(1))).is<Promise<Result<number>>>();
  const either = Math.random() < 0.5 ? Promise.resolve(1) : Promise.resolve("a");
  typeOf(Try(either)).is<Promise<Result<number | string>>>();
  typeOf((Try<number>)(() => 1)).is<Result<number>>();
  type Any = ReturnType<typeof JSON.parse>;
  typeOf(Try<Any>(() => 1)).is<Result<Any>>();
  typeOf(Try(JSON.parse("1"))).is<Promise<Result<unknown>>>();
  const [n, failure] = await Try(async () => 1);
  if (!failure) typeOf(n).is<number>();
  // @ts-expect-error a function may throw before it returns its promise
  Try(() => Promise.resolve(1)).then(Must);
  // @ts-expect-error this may be a promise
  Must(Try(perhapsAsync));
  typeOf(Must(await Try(perhapsAsync))).is<number>();
  typeOf(Must(find())).is<number>();
}

export async function mustAsValue<T, R extends Result<number>>(generic: Result<T>, bounded: R) {
  typeOf([find()].map(Must)).is<number[]>();
  typeOf(await Promise.resolve(find()).then(Must)).is<number>();
  typeOf([generic].map(Must)).is<T[]>();
  typeOf(Must<number>(find())).is<number>();
  Must(bounded)?.toFixed();
  const parse = <V>(): Result<V> => Try(() => JSON.parse("1"));
  typeOf<Date>(Must(parse()));
  // @ts-expect-error the value is a number
  Must<string>(find());
  // @ts-expect-error an error alone is no result
  Must(err);
  // @ts-expect-error nor in a tuple
  Must([err]);
  // @ts-expect-error the last member is the error
  Must([1, 2, 3]);
}

export function genericTry<T>(fn: () => T): Result<T> {
  return Try(fn);
}

export async function deferred() {
  typeOf(withDefer((defer) => (defer(find), Math.PI))).is<number | null>();
  typeOf(withDefer(async (defer) => (defer(find), Math.PI))).is<Promise<number | null>>();
  typeOf(withDefer<number>((defer) => (defer(find), panic(1)))).is<number | null>();
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is a type argument
  typeOf(withDefer((defer) => defer(find))).is<void>();
  typeOf(withDefer(async (defer) => defer(find))).is<Promise<void>>();
  typeOf(withDefer<Result<number>>((defer) => (defer(find), [1, nil]))).is<Result<number> | null>();
  typeOf(withDefer<Result<number>>(async (defer) => (defer(find), [1, nil]))).is<
    Promise<Result<number> | null>
  >();
}

export function namedError(): error {
  return withDefer((defer) => {
    defer((frame) => {
      typeOf(frame.result).is<error>();
      // @ts-expect-error the result keeps its type
      frame.result = "a";
    });
    return nil;
  });
}

export function namedErrorPromised(): Promise<error> {
  return withDefer(async (defer) => {
    defer((frame) => typeOf(frame.result).is<error>());
    return errors.New("a");
  });
}

export async function namedErrorAsync(): Promise<error> {
  return withDefer(async (defer) => {
    defer((frame) => typeOf(frame.result).is<error>());
    return nil;
  });
}

export function namedResult(): Result<number> {
  return (
    withDefer((defer) => {
      defer((frame) => (frame.result = [0, fmt.Errorf("%v", frame.recover())]));
      return [1, nil];
    }) ?? [0, nil]
  );
}

export async function namedResultAsync(): Promise<Result<number> | null> {
  return await withDefer(async (defer) => {
    defer((frame) => (frame.result = [0, err]));
    return [1, nil];
  });
}

export function recoveredMayBeNil(): Result<number> {
  // @ts-expect-error a recovered call gives nil unless a deferred function sets the result
  return withDefer((defer) => (defer(find), find()));
}

export function genericDefer<T>(fn: () => T): T | null {
  return withDefer((defer) => (defer(find), fn()));
}
