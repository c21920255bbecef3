/** The errors of Go's `net` package. @module */

import { createGoMethodAdapter } from "../internal/classify/adapter.ts";
import { getErrorCode } from "../internal/classify/error-code.ts";
import {
  isClosedConnection,
  isLookupFailure,
  isRequestFailure,
  isDestroyedRequest,
  isUnclassifiable,
} from "../internal/classify/predicates.ts";
import { defineErrorClass } from "../internal/stack/error-classes.ts";
import { isError } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { createStandardSentinel } from "../internal/classify/sentinel.ts";
import {
  toTimeoutError,
  reportsTimeout,
  type TimeoutAware,
} from "../internal/classify/timeouts.ts";
import type { GoError } from "../internal/protocol/types.ts";
import { defineAsTarget } from "../internal/classify/as-target.ts";
import { findInTree, walkTree } from "../internal/tree/traversal.ts";
import { lookUpErrno } from "./syscall/lookup.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

/** Says that a connection or listener was used after it was closed. */
export const ErrClosed: GoError = /* @__PURE__ */ createStandardSentinel(
  "net.ErrClosed",
  "use of closed network connection",
  isClosedConnection,
  /* @__PURE__ */ defineErrorClass("poll.errNetClosing", {
    Timeout: () => false,
    Temporary: () => false,
  }),
);

/** The class of the `net.Error` that `As` creates for a failed request or lookup, which is its cause. */
const NetErrorAdapter = /* @__PURE__ */ defineErrorClass("*net.OpError", {
  Timeout(this: Error): boolean {
    return reportsTimeout(this.cause);
  },
  Temporary(this: Error): boolean {
    return reportsTimeout(this.cause) || isTemporaryFailure(this.cause);
  },
});

/**
 * True if `failure` is a lookup or a system call that failed in a way that Go calls temporary, or
 * is a failed request with such a cause.
 */
function isTemporaryFailure(failure: unknown): boolean {
  const chain = [...walkTree([failure], (err) => (isRequestFailure(err) ? [err.cause] : null))];
  return chain.some(
    (err) =>
      ["EAI_AGAIN", "ESERVFAIL"].includes(getErrorCode(err)) || lookUpErrno(err)?.Temporary(),
  );
}

function toNetError(err: ErrorNode): NetError | undefined {
  // This saves trying every predicate on each `%w` wrapper.
  if (isUnclassifiable(err)) return undefined;
  const errno = lookUpErrno(err);
  if (isRequestFailure(err) || (!errno && isLookupFailure(err)))
    return createGoMethodAdapter(NetErrorAdapter, err) as NetError;
  const timeout = isDestroyedRequest(err) ? findTimeout(err) : toTimeoutError(err);
  return timeout ?? errno ?? (isClosedConnection(err) ? (ErrClosed as NetError) : undefined);
}

/** Returns the first `net.Error` in the tree of `root` that is a timeout, or else nil. */
function findTimeout(root: ErrorNode): NetError | null {
  const matchTimeout = (err: ErrorNode) =>
    hasNetErrorMethods(err) ? err.Timeout() && err : toTimeoutError(err);
  return findInTree(root, matchTimeout, undefined) as NetError | null;
}

function hasNetErrorMethods(value: unknown): value is NetError {
  const err = value as { Timeout?: unknown; Temporary?: unknown };
  return isError(value) && typeof err.Timeout === "function" && typeof err.Temporary === "function";
}

/** An error that reports whether it is a timeout, and whether trying again may help. */
type NetError = TimeoutAware;

/**
 * Go's `net.Error`, as a target for `errors.As`. It finds an error with `Timeout` and `Temporary`
 * methods. For a network failure from the runtime, which has no such methods, `As` returns an error
 * that has them. As in Go, every `syscall` value is a `net.Error`.
 *
 * ```ts
 * import { errors, net } from "errorf";
 *
 * const cause = Object.assign(new Error("connect timed out"), { code: "ETIMEDOUT" });
 * console.log(errors.As(new Error("calling", { cause }), net.Error)?.Timeout());
 * // Output:
 * // true
 * ```
 */
const NetError: abstract new () => NetError = /* @__PURE__ */ defineAsTarget(
  "net.Error",
  hasNetErrorMethods,
  toNetError,
);

export { NetError as Error };
