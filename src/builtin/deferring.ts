import type { error, ErrorLike } from "../internal/protocol/types.ts";
import { Call } from "./call.ts";
import { ErrorFrame } from "./error-frame.ts";

/**
 * Any type, spelled so that the compiler reads `[0, err]` as a tuple and keeps literals. A `const`
 * type parameter would too, but it makes the arrays inside an async body's values readonly.
 */
type InferenceHint =
  // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- it is the hint for tuples
  [] | InferenceHint[] | { [key: string]: InferenceHint } | "" | 0 | boolean | AnyValue;
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-invalid-void-type -- `unknown` would swallow the rest
type AnyValue = {} | null | undefined | void;

/** What a declared slot must allow for an assigned error to be a failure there, and not data. */
type FailureType = ErrorLike | { message: string; code: string };

/** `true` if `Slot` can be `Nil`, and has no member that is a failure. */
type IsDataSlot<Slot, Nil> = unknown extends Slot
  ? never
  : [Extract<Slot, Nil>] extends [never]
    ? never
    : [Extract<Slot, FailureType>] extends [never]
      ? true
      : never;

/** `true` if an error that is assigned to `frame.err` could be returned as data of type `Result`. */
type TakesErrorAsData<Result> =
  IsDataSlot<Result, null> | IsDataSlot<LastMember<Result>, NilMember>;

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- `Promise.all` gives such members
type NilMember = null | undefined | void;

type LastMember<Result> = Result extends readonly [...unknown[], infer Last]
  ? Last
  : Result extends readonly (infer Member)[]
    ? Member
    : never;

/**
 * The frame for a declared result. In generic code the condition stays unresolved. The compiler then
 * ignores a branch that is `any`, so `err` is writable there.
 */
type FrameFor<Declared> = SelectFrame<
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
  [TakesErrorAsData<Awaited<Declared>>] extends [never] ? "writable" : any
>;
type SelectFrame<Access> = Access extends "writable" ? { err: error } : { readonly err: error };

/**
 * Runs `body`, and then its deferred functions, last first, whatever happens. It returns what the
 * body returns. For an async body, it also waits for each deferred function.
 *
 * A deferred function can read and replace the returned error through `frame.err`, which is Go's
 * named result `err`. It is the body's result if that is an `error`, or else the last member of the
 * returned tuple.
 *
 * If the result has no slot for an error, as with a number, an assigned error is thrown. If the
 * declared result could take an error for data, as `User | null` could, `frame.err` is read-only.
 *
 * While something is being thrown, `frame.err` is that value as an error. Assigning to it never
 * stops the throw. An assigned wrap is thrown in its place, and any other error is thrown with it.
 *
 * ```ts
 * import { deferring, fmt, io, nil, type Result } from "errorf";
 *
 * function count(name: string): Result<number> {
 *   return deferring((defer) => {
 *     defer((frame) => {
 *       if (frame.err !== nil) frame.err = fmt.Errorf("count %s: %w", name, frame.err);
 *     });
 *     return [0, io.EOF];
 *   });
 * }
 * fmt.Println(...count("a"));
 * // Output:
 * // 0 count a: EOF
 * ```
 */
export function deferring<
  T extends InferenceHint,
  R extends T | Promise<T>,
  Declared = unknown,
  Unset = unknown,
>(
  body: (defer: (fn: (frame: NoInfer<FrameFor<Declared>>) => unknown) => void) => R,
  // This is always `R`. The unused branch lets the compiler infer `Declared` from the call's context.
): [Unset] extends [never] ? Declared : R;
export function deferring(body: Parameters<Call<ErrorFrame>["run"]>[0]): unknown {
  return new Call("deferring", ErrorFrame).run(body);
}
