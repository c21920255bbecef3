// Recognises deadlines and other timeouts, including those that depend on a second
// error, such as a cause or a signal's reason.

import {
  isAbort,
  isDeadlineError,
  isBodyReadFailure,
  isRequestFailure,
  isDestroyedRequest,
  isUnclassifiable,
  isTimeoutError,
} from "./predicates.ts";
import { createGoMethodAdapter } from "./adapter.ts";
import { defineErrorClass, type ErrorClass } from "../stack/error-classes.ts";
import { deniesMatch } from "../protocol/symbols.ts";
import { isError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { createStandardSentinel } from "./sentinel.ts";
import type { GoError } from "../protocol/types.ts";
import { containsError, walkTree } from "../tree/traversal.ts";

/**
 * An error that reports whether it is a timeout, as Go's `net.Error` does. It is a type alias,
 * because users' declaration files would have to import an interface by name.
 */
export type TimeoutAware = typeof DeadlineExceeded;

/** Defines an error class whose instances are all timeouts. */
export function defineTimeoutClass(name: string): ErrorClass {
  return defineErrorClass(name, { Timeout: () => true, Temporary: () => true });
}

/** Says that a deadline passed. Matches `AbortSignal.timeout`'s error, and HTTP clients' own. */
export const DeadlineExceeded = /* @__PURE__ */ createStandardSentinel(
  "context.DeadlineExceeded",
  "context deadline exceeded",
  isDeadline,
  /* @__PURE__ */ defineTimeoutClass("context.deadlineExceededError"),
) as GoError & {
  /** Reports whether the error is a timeout. */
  Timeout(): boolean;
  /** Reports whether trying again may help. */
  Temporary(): boolean;
};

/** Returns the reason of the signal that aborted an axios request. The error does not wrap it. */
function getSignalReason(err: ErrorNode & { config?: { signal?: { reason?: unknown } } }): unknown {
  return err.code === "ERR_CANCELED" ? err.config?.signal?.reason : undefined;
}

/**
 * True while a signal's reason is being searched. The reason may wrap the error that references the
 * signal, and the search would then recurse without end.
 */
let isSearchingReason = false;

/** Like `isDeadlineError`, but also true for an axios request that a deadline aborted. */
export function isDeadline(err: ErrorNode): boolean {
  const reason = getSignalReason(err);
  if (!reason || isSearchingReason) return isDeadlineError(err);
  isSearchingReason = true;
  try {
    return containsError(reason, DeadlineExceeded);
  } finally {
    isSearchingReason = false;
  }
}

/** Like `isDeadline`, but false for a decoded error whose payload rules the match out. */
function matchesDeadline(err: ErrorNode): boolean {
  return isDeadline(err) && !err[deniesMatch]?.(DeadlineExceeded);
}

const TimeoutAdapter = /* @__PURE__ */ defineTimeoutClass("*net.OpError");

/** Returns an error that has Go's `Timeout` method, if `err` itself is a timeout. */
export function toTimeoutError(err: ErrorNode): TimeoutAware | undefined {
  if (isUnclassifiable(err)) return undefined;
  if (matchesDeadline(err)) return DeadlineExceeded;
  return isTimeoutError(err)
    ? (createGoMethodAdapter(TimeoutAdapter, err) as TimeoutAware)
    : undefined;
}

/**
 * Returns the cause of an abort or of a failed request, and otherwise nil. Such an error is a timeout
 * if its cause is one, as with Go's `url.Error`.
 */
function getDelegateCause(err: ErrorNode): ErrorNode | null {
  const delegates =
    isAbort(err) || isRequestFailure(err) || isBodyReadFailure(err) || isDestroyedRequest(err);
  return delegates && isError(err.cause) ? err.cause : null;
}

/** Returns `root.Timeout()`, or without that method, whether `root` is a foreign timeout. */
export function reportsTimeout(root: unknown): boolean {
  for (const err of walkTree([root], getDelegateCause)) {
    if (isTimeoutNode(err)) return true;
    if (typeof err.Timeout === "function") return false;
  }
  return false;
}

/** Like `reportsTimeout`, but tests only `err` itself, and not its cause. */
export function isTimeoutNode(err: ErrorNode): boolean {
  if (typeof err.Timeout !== "function") return matchesDeadline(err) || isTimeoutError(err);
  return (err as { Timeout(): unknown }).Timeout() === true;
}
