import {
  completePendingError,
  preparePendingError,
  type PendingError,
} from "../internal/stack/create.ts";
import type { GoError } from "../internal/protocol/types.ts";
import type { ErrorFormat } from "./check/format.ts";
import { renderFormat } from "./render.ts";
import { describeWrapError, WrapError, type WrappedOperand } from "./wrapping.ts";

/**
 * Returns an error whose message is formatted as by `Sprintf`. The operand of one `%w` becomes its
 * `cause`; the operands of several become its `errors`, in argument order.
 *
 * ```ts
 * import { ErrUnsupported, Is } from "errorf/errors";
 * import { Errorf, Println } from "errorf/fmt";
 *
 * const err = Errorf("linking %q: %w", "a.txt", ErrUnsupported);
 * Println(err, Is(err, ErrUnsupported));
 * // Output:
 * // linking "a.txt": unsupported operation true
 * ```
 */
export function Errorf<F extends string, A extends unknown[]>(
  format: ErrorFormat<F, A>,
  ...args: A
): GoError {
  const pending = prepareErrorf(format, args);
  return completePendingError(pending, pending.capture());
}

// Kept out of `Errorf`: the fewer variables its frame has, the faster V8 takes the stack.
function prepareErrorf(format: unknown, args: unknown[]): PendingError {
  const wrapped: WrappedOperand[] = [];
  const message = renderFormat(format, args, wrapped);
  return preparePendingError(Errorf, describeWrapError(message, wrapped), WrapError);
}
