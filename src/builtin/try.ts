import { From } from "../errors/index.ts";
import { formatArgument } from "../internal/output/format-argument.ts";
import { isNativeError } from "../internal/protocol/guards.ts";
import { coerceToError } from "../internal/coerce/coerce.ts";
import type { Result } from "../internal/protocol/types.ts";
import { toPromise } from "./thenable.ts";

/** Turns an overload off, by asking for an impossible argument, unless `R` may be a promise. */
type OnlyIfMaybeAsync<R> = unknown extends R
  ? [never]
  : [Extract<R, PromiseLike<unknown>>] extends [never]
    ? [never]
    : [];

/** Waits for `promise`, and gives its value or the error that it was rejected with. */
export function Try<T>(promise: PromiseLike<T>): Promise<Result<T>>;
/** Calls `fn`, and gives what it throws as an error. */
export function Try(fn: () => never): Result<never>;
/**
 * Calls `fn` and waits for its promise. Use `await`, not `then`: if `fn` throws before it returns
 * the promise, the result comes at once.
 */
export function Try<T>(
  fn: () => PromiseLike<T>,
): Promise<Result<T>> | readonly [value: null, err: Error];
/** Calls `fn`, and waits if it returns a promise. */
export function Try<R>(
  fn: () => R,
  ...none: OnlyIfMaybeAsync<R>
): Result<Awaited<R>> | Promise<Result<Awaited<R>>>;
// The overload below has two type parameters so that `Try<T>`, with one, never selects it.
/** Waits for one of several kinds of promise, as in `Try(cached ? fromDisk() : fromNetwork())`. */
export function Try<T, P extends PromiseLike<T>>(
  promise: P,
  ...none: OnlyIfMaybeAsync<P>
): Promise<Result<Awaited<P>>>;
/**
 * Calls `fn`, and gives its value or what it throws. A thrown value that is not an `Error` goes
 * through `errors.From`, so it never reads as success.
 *
 * ```ts
 * import { Try } from "errorf";
 *
 * const [, err] = Try(() => BigInt("one"));
 * console.log(err?.name);
 * // Output:
 * // SyntaxError
 * ```
 */
export function Try<T>(fn: () => T): Result<T>;
export function Try(operation: unknown): Result<unknown> | Promise<Result<unknown>> {
  try {
    const pending = toPromise(operation);
    if (pending) return pending.then(toSuccess, toFailure);
    if (typeof operation === "function") {
      const value = (operation as () => unknown)();
      return toPromise(value)?.then(toSuccess, toFailure) ?? toSuccess(value);
    }
  } catch (thrown) {
    return [null, isNativeError(thrown) ? thrown : coerceToError(thrown, Try)];
  }
  throw new TypeError(
    `Try: operation must be a function or a promise, got ${formatArgument(operation)}`,
  );
}

function toSuccess(value: unknown): Result<unknown> {
  return [value, null];
}

function toFailure(thrown: unknown): Result<unknown> {
  return [null, From(thrown)];
}
