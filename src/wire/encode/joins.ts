// Flattens the nested joins that `err = Join(err, next)` builds in a loop.

import type { ErrorNode } from "../../internal/protocol/node.ts";
import { isJoin } from "../../internal/tree/children.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import type { EncodeContext } from "./context.ts";
import { getMatchedNames } from "./sentinels.ts";
import { getWrappedErrors } from "./wrapped-errors.ts";

/**
 * Returns the `members` of `err`. If `err` is a `Join` and `context.inlinedJoins` is set, each member
 * that is a `Join` is replaced by its own members, at any depth. Returns undefined if nothing was
 * replaced.
 */
export function flattenJoins(
  err: ErrorNode,
  members: ErrorNode[],
  context: EncodeContext,
): ErrorNode[] | undefined {
  const { inlinedJoins, table, path } = context;
  // A `Join` that matches a sentinel must stay, for `Is` to find it.
  const canInline = (member: ErrorNode): boolean =>
    callOrUndefined(() => isJoin(member)) === true &&
    !path.has(member) &&
    getMatchedNames(member, table).length === 0;
  if (!callOrUndefined(() => isJoin(err)) || !members.some(canInline)) return undefined;
  if (!inlinedJoins) {
    context.hasNestedJoin = true;
    return undefined;
  }
  const flattened: ErrorNode[] = [];
  const previousCount = inlinedJoins.size;
  const pending = members.toReversed();
  for (let member; (member = pending.pop());) {
    // Inlining a shared `Join` each time could take exponential time.
    if (inlinedJoins.has(member) || !canInline(member)) {
      flattened.push(member);
      continue;
    }
    inlinedJoins.add(member);
    for (const inner of getWrappedErrors(member).errors?.toReversed() ?? []) pending.push(inner);
  }
  return inlinedJoins.size > previousCount ? flattened : undefined;
}
