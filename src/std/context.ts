/** The errors of Go's `context` package, with an `AbortSignal` as the context. @module */

import { formatArgument } from "../internal/output/format-argument.ts";
import { From } from "../errors/index.ts";
import { isDefaultAbortReason } from "../internal/classify/predicates.ts";
import { createCanceledSentinel } from "../internal/classify/cancellation.ts";
import { DeadlineExceeded } from "../internal/classify/timeouts.ts";
import { isNativeError } from "../internal/protocol/guards.ts";
import { matcher } from "../internal/protocol/symbols.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { toTreeNode } from "../internal/tree/nodes.ts";
import type { error, GoError } from "../internal/protocol/types.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

export { DeadlineExceeded };

/** Says that the operation was canceled. Matches an abort, unless a timeout caused it. */
export const Canceled: GoError = /* @__PURE__ */ createCanceledSentinel();

/**
 * Like Go's `ctx.Err()`: returns nil while `signal` is not aborted. After that it returns `DeadlineExceeded`
 * if the reason is itself a deadline, and `Canceled` for any other, even one that wraps a deadline.
 */
export function Err(signal: { readonly aborted: boolean; readonly reason?: unknown }): error {
  if (!isAborted(signal, "Err")) return null;
  const [deadline, reason]: [ErrorNode, unknown] = [DeadlineExceeded, toTreeNode(signal.reason)];
  return isNativeError(reason) && deadline[matcher]?.(reason) ? DeadlineExceeded : Canceled;
}

/**
 * Returns nil while `signal` is not aborted. After that it returns the reason that was given to `abort`, as
 * an error, or what `Err` returns if none was given.
 */
export function Cause(signal: { readonly aborted: boolean; readonly reason?: unknown }): error {
  if (!isAborted(signal, "Cause")) return null;
  const reason = From(signal.reason ?? Canceled);
  return isDefaultAbortReason(reason) ? Err(signal) : reason;
}

function isAborted(
  signal: { readonly aborted?: unknown } | null | undefined,
  caller: string,
): boolean {
  if (typeof signal?.aborted === "boolean") return signal.aborted;
  throw new TypeError(
    `context.${caller}: signal must be an AbortSignal, got ${formatArgument(signal)}`,
  );
}
