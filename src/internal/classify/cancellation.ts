// Distinguishes a cancellation from an abort that implements a timeout.

import { isError } from "../protocol/guards.ts";
import { matcher } from "../protocol/symbols.ts";
import type { ErrorNode, Matcher } from "../protocol/node.ts";
import type { GoError } from "../protocol/types.ts";
import { getChildren, type Children } from "../tree/children.ts";
import { toTreeNodeOrNil } from "../tree/nodes.ts";
import { containsError, findInTree, matchesTarget, walkTree } from "../tree/traversal.ts";
import { isAbort, isPrematureClose, isUnclassifiable } from "./predicates.ts";
import { createStandardSentinel } from "./sentinel.ts";
import { DeadlineExceeded, isDeadline, isTimeoutNode } from "./timeouts.ts";

/** An abort is a cancellation, unless its cause is a deadline or a stream's premature close. */
function isCancellation(err: ErrorNode): boolean {
  if (!isAbort(err) || isDeadline(err)) return false;
  const { cause } = err;
  if (!isError(cause) || cause === err) return true;
  // If the cause is an abort too, `Is` tests it next. Searching from here as well would be quadratic.
  if (isAbort(cause)) return false;
  return !isPrematureClose(cause) && !containsError(cause, DeadlineExceeded);
}

/**
 * True for a timeout whose cause is an abort. A client such as openai's aborts its own request when
 * its timer fires, and wraps that abort in its timeout error.
 */
function wrapsTimerAbort(err: ErrorNode): boolean {
  // This saves testing the cause of each `%w` wrapper.
  if (!err.Timeout && isUnclassifiable(err)) return false;
  return isError(err.cause) && isAbort(err.cause) && isTimeoutNode(err);
}

function getChildrenExceptTimerAbort(err: ErrorNode): Children {
  const wrapped = getChildren(err);
  return wrapsTimerAbort(err) ? [wrapped].flat().filter((child) => child !== err.cause) : wrapped;
}

/** Creates the sentinel `context.Canceled`. */
export function createCanceledSentinel(): GoError {
  const sentinel = createStandardSentinel("context.Canceled", "context canceled", isCancellation);
  const predicate = Reflect.get(sentinel, matcher) as Matcher;
  const isMatch = (err: ErrorNode): unknown => matchesTarget(err, sentinel, predicate);
  const selectMatchOrTimeout = (err: ErrorNode): unknown =>
    (isMatch(err) || wrapsTimerAbort(err)) && err;
  predicate.confirm = (root) => {
    // Nearly always no such timeout precedes the match, which saves the slower `walkTree`.
    const first = findInTree(root, selectMatchOrTimeout, sentinel) as ErrorNode | null;
    if (first && !wrapsTimerAbort(first)) return true;
    return walkTree([toTreeNodeOrNil(root)], getChildrenExceptTimerAbort).some(isMatch);
  };
  return sentinel;
}
