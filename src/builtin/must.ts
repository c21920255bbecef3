import { formatArgument } from "../internal/output/format-argument.ts";
import type { error, Result } from "../internal/protocol/types.ts";
import { captureStack } from "../internal/stack/frames.ts";
import { createPanic } from "./panic.ts";

type MultiValueResult = readonly [unknown, unknown, ...unknown[], error];
type ValuesOf<R> = R extends readonly [...infer Values, infer Err]
  ? null extends Err
    ? Values
    : never
  : never;

// One signature, because `results.map(Must)` infers nothing from overloads. It tests `Length` and not
// `R`, because the length is known in generic code too.
/**
 * Returns the value of a `[value, err]` result, or a tuple of the values if there are several. If
 * `err` is not nil, it calls `panic(err)`.
 */
export function Must<T, R extends MultiValueResult = MultiValueResult, Length = 2>(
  result: [Length] extends [2] ? Result<T> : R & { length: Length },
): [Length] extends [2] ? T : ValuesOf<R>;
export function Must(result: unknown): unknown {
  if (!Array.isArray(result)) {
    throw new TypeError(
      `Must: result must be a [value, err] tuple, got ${formatArgument(result)}; await a promise of one first`,
    );
  }
  const values = result as unknown[];
  const hasSeveralValues = values.length > 2;
  const failure = hasSeveralValues ? values.at(-1) : values[1];
  if (failure === null || failure === undefined)
    return hasSeveralValues ? values.slice(0, -1) : values[0];
  const err = createPanic(failure);
  captureStack(err, Must);
  throw err;
}
