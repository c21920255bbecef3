// Finds and replaces the error in what a body returned.

import { isError } from "../internal/protocol/guards.ts";
import type { error, ErrorLike } from "../internal/protocol/types.ts";
import { toTreeNode } from "../internal/tree/nodes.ts";
import { isErrorLikeObject } from "../internal/tree/error-like.ts";

/** The values that a tuple has before its error when it reports a failure, as in `[0, err]`. */
const zeroValues: unknown[] = [null, undefined, 0, 0n, "", false];

/** Returns the last member of `result` if that is an array, and otherwise `result`. */
export function getLastValue(result: unknown): unknown {
  return Array.isArray(result) ? result.at(-1) : result;
}

/**
 * Returns the failure that `result` reports: `result` itself if it is an error, or the last member
 * of a tuple if that is one, or else nil.
 *
 * An error-like object could as well be data. So it counts only at the end of a tuple whose other
 * members, one or more, are all in `zeroValues`. Its adapter is returned.
 */
export function getReturnedError(result: unknown): error {
  const last = getLastValue(result);
  if (isError(last)) return last as Error;
  if (!Array.isArray(result) || result.length < 2 || !isErrorLikeObject(last)) return null;
  const hasNoValue = result.slice(0, -1).every((value) => zeroValues.includes(value));
  return hasNoValue ? (toTreeNode(last) as Error) : null;
}

/**
 * Reports whether `err`, the returned error of `result`, may be data: it is the adapter of an object
 * that has no string `code`. `Promise.all([touch(), addComment()])` gives such a result.
 */
export function isAmbiguousResult(result: unknown, err: Error): boolean {
  return err !== getLastValue(result) && typeof (err as { code?: unknown }).code !== "string";
}

/** Returns `result` with `err` as its error, or undefined if `result` has no slot for an error. */
export function replaceReturnedError(result: unknown, err: ErrorLike | null): unknown {
  if (result === null || isError(result)) return err;
  if (!Array.isArray(result) || result.length === 0) return undefined;
  const last: unknown = result.at(-1) ?? null;
  const current = getReturnedError(result);
  if (last !== null && !current) return undefined;
  // Assigning an object's adapter back leaves the object itself in the tuple.
  return [...(result as unknown[]).slice(0, -1), current && err === current ? last : err];
}
