import { coerceObject } from "../internal/coerce/coerce.ts";
import { isError } from "../internal/protocol/guards.ts";
import { getSoleChild } from "../internal/tree/children.ts";
import { isErrorLikeObject, isTreeNode } from "../internal/tree/error-like.ts";
import { toTreeNodeOrNil } from "../internal/tree/nodes.ts";
import { getSourceObject } from "../internal/tree/adapter.ts";
import type { error, ErrorLike } from "../internal/protocol/types.ts";
import { containsError, findInTree, walkTree } from "../internal/tree/traversal.ts";

/** Returns the one error that `err` wraps. Returns nil if it wraps none, or a list. */
export function Unwrap(err: unknown): error {
  const node = toTreeNodeOrNil(err);
  return node && (getSoleChild(node) as error);
}

/**
 * Reports whether `err`, or any error that it wraps, matches `target`. An error matches if it is
 * `target`, if its own `Is(target)` method says so, or if `target` is a `Sentinel` whose test it
 * passes. A nil `target` matches only a nil `err`.
 *
 * ```ts
 * import { Is, New } from "errorf/errors";
 *
 * const ErrBusy = New("busy");
 * console.log(Is(new Error("saving", { cause: ErrBusy }), ErrBusy));
 * // Output:
 * // true
 * ```
 */
export function Is<E>(err: E, target: unknown extends E ? unknown : never): boolean;
/**
 * Reports whether `err`, or any error that it wraps, matches `target`. A true result tells the
 * compiler that `err` is not nil, unless its type is `any` or `unknown`.
 */
export function Is<E>(
  err: E,
  target: ErrorLike,
  // The made-up property keeps a false result from ruling out every non-nil `E`.
): err is NonNullable<E> & { readonly "errorf: matched"?: E };
/** Takes a target that may be nil. A true result then says nothing of the type of `err`. */
export function Is(err: unknown, target: unknown): boolean;
export function Is(err: unknown, target: unknown): boolean {
  // A `Sentinel` sees the fields of a thrown object even if that has no `message`.
  if (isError(target)) return containsError(isTreeNode(err) ? err : coerceObject(err), target);
  if (!isErrorLikeObject(target)) return (target ?? err ?? null) === null;
  return findInTree(err, (node) => getSourceObject(node) === target, target) !== null;
}

/** Iterates over `err` and all that it wraps, each error once, in the order that `Is` sees them. */
export function All(err: unknown): IterableIterator<Error> {
  return walkTree([toTreeNodeOrNil(err)]) as IterableIterator<Error>;
}
