import { longMessageLength } from "../stack/create.ts";
import { deniesMatch, matcher } from "../protocol/symbols.ts";
import { isError } from "../protocol/guards.ts";
import type { ErrorNode, Matcher } from "../protocol/node.ts";
import { toTreeNode, toTreeNodeOrNil } from "./nodes.ts";
import { getChildren, type Children, type Wrapper } from "./children.ts";

export const maxErrors = 1_000_000;
export const errorLimitMessage = "tree exceeds the limit of 1,000,000 errors";

/** How many errors `findInTree` visits before it suspects a cycle and starts to record them. */
const maxUnrecorded = 64;

/**
 * Yields each error in the trees of `roots` once: pre-order, depth-first, without recursion.
 * `visitedCount` counts the errors above `roots`, toward the limit.
 */
export function* walkTree(
  roots: readonly unknown[],
  selectChildren: (err: ErrorNode) => Children = getChildren,
  visitedCount = 0,
): Generator<ErrorNode, undefined> {
  // Weak, so that the visited errors of an endless tree can be collected.
  const seen = new WeakSet<ErrorNode>();
  const pending = [...roots].reverse();
  while (pending.length) {
    const err = pending.pop();
    if (!isError(err) || seen.has(err)) continue;
    if (++visitedCount > maxErrors) throw new RangeError(`errors: ${errorLimitMessage}`);
    seen.add(err);
    releaseAncestors(err, visitedCount);
    yield err;
    const next = selectChildren(err);
    if (Array.isArray(next)) pushReversed(pending, next);
    else pending.push(next);
  }
}

/** A prime, so that it does not keep selecting the leaves of a tree with a regular shape. */
const releaseInterval = 10_007;

/**
 * Lets the ancestors of every `releaseInterval`th error be collected. An error that `Unwrap` creates
 * keeps its parent alive, as the receiver of a stack frame, until V8 has formatted that stack.
 */
export function releaseAncestors(err: ErrorNode, visitedCount: number): void {
  if (visitedCount % releaseInterval !== releaseInterval - 1) return;
  try {
    // Formatting copies the message, which in a long chain of wraps would cost more than it frees.
    if (String(err.message).length < longMessageLength) Reflect.get(err, "stack");
  } catch {
    // A getter failed, which the traversal itself need not notice.
  }
}

function pushReversed(stack: unknown[], values: readonly unknown[]): void {
  for (let i = values.length - 1; i >= 0; i--) stack.push(values[i]);
}

/**
 * Searches the tree of `root` in the order of `walkTree`. Stops at the first error that is `target`,
 * and returns it, or for which `match` gives a truthy value, and returns that. Otherwise returns
 * null.
 *
 * `targetMatcher` is only passed on to `match`, which saves `Is` from making a closure.
 */
export function findInTree<Target>(
  root: unknown,
  match: (err: ErrorNode, target: Target, targetMatcher?: Matcher) => unknown,
  target: Target,
  targetMatcher?: Matcher,
): unknown {
  let err = toTreeNodeOrNil(root);
  let pending: unknown[] | undefined;
  let visitedCount = 0;
  // Nearly every tree is small, and needs no generator or set. Looking for `target` and calling
  // `Unwrap` right here, not in `match` and `getChildren`, halves the time of `Is`.
  for (; err !== null && visitedCount < maxUnrecorded; visitedCount++) {
    if (err === target) return err;
    const found = match(err, target, targetMatcher);
    if (found) return found;
    const next = typeof err.Unwrap === "function" ? (err as Wrapper).Unwrap() : getChildren(err);
    if (next instanceof Error) err = next;
    else {
      if (Array.isArray(next)) pushReversed((pending ??= []), next);
      err = Array.isArray(next) ? null : toTreeNodeOrNil(next);
      while (err === null && pending?.length) err = toTreeNodeOrNil(pending.pop());
    }
  }
  if (err === null) return null;
  const roots = [err, ...(pending?.reverse() ?? [])].map(toTreeNode);
  for (const err of walkTree(roots, getChildren, visitedCount)) {
    const found = err === target ? err : match(err, target, targetMatcher);
    if (found) return found;
  }
  return null;
}

/** Does the work of `errors.Is`, for a target that is an error. */
export function containsError(root: unknown, target: ErrorNode): boolean {
  // The target's matcher is read once, and not for each error in the tree. Reading it is slow,
  // because V8 stores a sentinel such as `io.EOF` as a hash table.
  const targetMatcher = target[matcher];
  return (
    findInTree(root, matchesTarget, target, targetMatcher) !== null &&
    (targetMatcher?.confirm?.(root) ?? true)
  );
}

/** Tells whether `err` itself counts as `target`, whose matcher is `targetMatcher`. */
export function matchesTarget(err: ErrorNode, target: ErrorNode, targetMatcher?: Matcher): unknown {
  return (
    (typeof err.Is === "function" && (err as { Is(target: unknown): unknown }).Is(target)) ||
    (targetMatcher?.(err) && !err[deniesMatch]?.(target))
  );
}
