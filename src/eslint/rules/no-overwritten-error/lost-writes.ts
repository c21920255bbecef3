// Finds assignments of an error that are lost because of when they run: in a loop, or deferred.

import type { Types } from "../../compiler/types.ts";
import { getEnclosingLoop, hasExitAfterNode } from "../../syntax/control-flow.ts";
import { getLastName } from "../../syntax/names.ts";
import {
  containsNode,
  getEnclosingFunction,
  isNodeType,
  type Context,
  type Node,
} from "../../syntax/nodes.ts";
import {
  findFunctionUses,
  findVariable,
  isCapturedReference,
  type Reference,
} from "../../syntax/scope.ts";

function getReads({ resolved }: Reference): Reference[] {
  return resolved?.references.filter((reference) => reference.isRead()) ?? [];
}

/** Reports whether the next iteration of a loop may replace the unread failure in `write` with nil. */
export function isLostInLoop(context: Context, types: Types, write: Reference): boolean {
  const { identifier, resolved, writeExpr } = write;
  const declared = resolved?.identifiers[0];
  const loop = getEnclosingLoop(identifier) ?? findForEachCallback(types, identifier);
  if (!loop || !declared || !writeExpr || containsNode(loop, declared)) return false;
  // Keeping only the last of several failures still reports a failure.
  const writtenType = types.getType(writeExpr);
  if (types.isErrorType(writtenType) && !types.isNullableType(writtenType)) return false;
  if (
    getReads(write).some((read) => containsNode(loop, read.identifier) || isCapturedReference(read))
  )
    return false;
  return !mayBeRetryLoop(context, loop, writeExpr);
}

/** Returns the function around `node`, if it is passed to the built-in `forEach` or `map`. */
function findForEachCallback(types: Types, node: Node): Node | undefined {
  const fn = getEnclosingFunction(node);
  return fn && /^(forEach|map)$/.test(types.getBuiltInCallName(fn.parent)) ? fn : undefined;
}

/**
 * Reports whether `loop` may repeat `attempt` until it succeeds, so that only the last error counts.
 */
function mayBeRetryLoop(context: Context, loop: Node, attempt: Node): boolean {
  if (!isNodeType(loop, "ForStatement", "WhileStatement", "DoWhileStatement"))
    return hasExitAfterNode(context, loop, attempt);
  if (hasExitAfterNode(context, loop, loop)) return true;
  // A loop that only counts, as in `i < n` or `queue.length`, does not stop at a success.
  const { test } = loop;
  const isCounter = isNodeType(test, "BinaryExpression")
    ? /^[<>]/.test(test.operator)
    : isNodeType(test, "MemberExpression") && /^(length|size)$/.test(getLastName(test));
  return !isCounter;
}

/** Reports whether `write` is in a deferred function, and nothing that runs later reads it. */
export function isLostInDefer(context: Context, types: Types, write: Reference): boolean {
  const { identifier, init, resolved, writeExpr } = write;
  const deferred = getEnclosingFunction(identifier);
  if (!deferred || init || !writeExpr || isNodeType(resolved?.scope.block, "Program")) return false;
  const call = findDeferCall(context, types, deferred);
  const body =
    isNodeType(call, "CallExpression") && findVariable(context, call.callee)?.defs[0]?.node;
  if (!body) return false;
  const end = getEnclosingLoop(identifier)?.range[0] ?? writeExpr.range[1];
  return getReads(write).every(({ identifier: read }) => {
    const reader = getEnclosingFunction(read);
    return reader === body || (reader === deferred && read.range[0] < end);
  });
}

/** Returns the call that passes `fn` to `defer`, directly or by its name. */
function findDeferCall(context: Context, types: Types, fn: Node): Node | undefined {
  const calls = findFunctionUses(context, fn).map(({ parent }) => parent);
  return calls.every((call) => types.isDeferCall(call)) ? calls[0] : undefined;
}
