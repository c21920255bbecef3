import type { error } from "../internal/protocol/types.ts";
import { Call } from "./call.ts";

/** What a deferred function sees of the call that it belongs to. */
export interface Frame<T = unknown> {
  /** Go's named result: what the body returned, or nil if it threw. The call returns this. */
  result: T | null;
  /**
   * What was thrown, as an `Error` with its stack, or nil. It stays set after `recover`, so that it
   * can be logged.
   */
  readonly failure: error;
  /** Stops the panic or other throw, and returns its value. Returns nil only if there is none. */
  recover(): unknown;
}

/** Adds a function to run when the body is done. */
export type Defer<T = unknown> = (fn: (frame: Frame<T>) => unknown) => void;

/**
 * What a call returns: the declared type `T` if there is one, or else the body's `R`; and nil,
 * which is what a recovered call gives if no deferred function set a result.
 */
type Returned<T, R> = OrNil<unknown extends T ? R : T>;
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- void already covers nil
type OrNil<T> = void extends T ? T : T | null;

/**
 * The return type of a body that always throws: only `never` is assignable to it. It mentions `T`
 * because the compiler takes its hints for every body from the first overload, which uses this
 * type. Without the hint, a returned `[0, err]` would be an array and not a tuple.
 */
type NoReturn<T> = (T | PromiseLike<T>) & { readonly "errorf: does not return": never };

/** Runs a `body` that always throws, and then its deferred functions. */
export function withDefer<T = unknown>(
  body: (defer: Defer<Awaited<T>>) => NoReturn<NoInfer<T>>,
): Returned<T, never>;
/** Runs an async `body`, and then its deferred functions, last first, waiting for each. */
export function withDefer<T = unknown, R extends T | null = T>(
  body: (defer: NoInfer<Defer<Awaited<T>>>) => PromiseLike<R>,
): Promise<Returned<T, R>>;
/**
 * Runs `body`, and then its deferred functions, last first, whatever happens.
 *
 * ```ts
 * import { fmt, panic, withDefer } from "errorf";
 *
 * withDefer((defer) => {
 *   defer((frame) => fmt.Println("recovered:", frame.recover()));
 *   defer(() => fmt.Println("cleaning up"));
 *   panic("boom");
 * });
 * // Output:
 * // cleaning up
 * // recovered: boom
 * ```
 */
export function withDefer<T = unknown, R extends T | null = T>(
  body: (defer: NoInfer<Defer<Awaited<T>>>) => R,
): Returned<T, R>;
export function withDefer(body: (defer: Defer) => unknown): unknown {
  return new Call<Frame>("withDefer", RecoveringFrame).run(body);
}

class RecoveringFrame implements Frame {
  readonly #call: Call<Frame>;

  constructor(call: Call<Frame>) {
    this.#call = call;
  }

  get result(): unknown {
    return this.#call.result;
  }
  set result(value: unknown) {
    this.#call.result = value;
  }

  get failure(): error {
    return this.#call.failure?.error ?? this.#call.previousError;
  }

  /** A getter, so that the function also works apart from the frame. */
  get recover(): () => unknown {
    return () => this.#call.recover();
  }

  /**
   * Throws, since only `deferring` has `err`. In plain JavaScript, `frame.err = err` would otherwise
   * do nothing, and the failure would be lost.
   */
  get err(): unknown {
    return throwMissingErr(this.failure);
  }
  set err(value: unknown) {
    throwMissingErr(value);
  }
}

function throwMissingErr(cause: unknown): never {
  const message = "withDefer: its frame has no err; use frame.result, or deferring";
  throw new TypeError(message, cause === null ? undefined : { cause });
}
