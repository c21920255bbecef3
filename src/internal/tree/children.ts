// Decides what an error wraps.

import { decodedFrom, goType, primaryCause } from "../protocol/symbols.ts";
import { isError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import {
  getLibraryCause,
  repeatsMember,
  isEmptyCause,
  resolveCauseMethod,
  resolveErrorsMethod,
} from "./library-causes.ts";
import { toTreeNode, toTreeNodeOrNil } from "./nodes.ts";
import { getListMembers, isErrorLikeObject, isTreeNode } from "./error-like.ts";

/** An error that has Go's method. */
export interface Wrapper {
  Unwrap(): unknown;
}

/** What an error wraps: one error, a list that may contain non-errors too, or nothing. */
export type Children = ErrorNode | unknown[] | null;

/** Returns what `err` wraps: what its `Unwrap` method says, or else what JavaScript's conventions do. */
export function getChildren(err: ErrorNode): Children {
  if (typeof err.Unwrap === "function") return toChildren((err as Wrapper).Unwrap());
  const list = getErrorList(err);
  const cause = getCauseValue(err);
  if (!list && !Array.isArray(cause)) return toTreeNodeOrNil(cause);
  const isList = list?.some(isTreeNode) || (Array.isArray(cause) && cause.some(isTreeNode));
  return isList ? appendCause(err, list ?? [], cause).map(toTreeNode) : toTreeNodeOrNil(cause);
}

/** Returns `list` followed by `cause`, or by its members if it is an array. */
function appendCause(err: ErrorNode, list: unknown[], cause: unknown): unknown[] {
  if (repeatsMember(err, cause, list)) return list;
  return [...list, ...toNonNilList(cause)];
}

/** Returns `value`, or its members if it is an array, without nil. */
function toNonNilList(value: unknown): unknown[] {
  const values: unknown[] = Array.isArray(value) ? value : [value];
  return values.filter((member) => member !== null && member !== undefined);
}

/**
 * Like `getChildren`, but keeps the values that are no errors, such as a string given as `cause`. `Is` and
 * `As` have no use for those, but a report must show them.
 */
export function getWrappedValues(err: ErrorNode): unknown[] {
  const decoded = err[decodedFrom]?.wrappedValues;
  if (decoded) return decoded;
  if (typeof err.Unwrap === "function") return toNonNilList((err as Wrapper).Unwrap());
  return appendCause(err, getErrorList(err) ?? [], getCauseValue(err));
}

/** Turns what an `Unwrap` method returned into children. */
function toChildren(wrapped: unknown): Children {
  if (isError(wrapped) || !Array.isArray(wrapped)) return toTreeNodeOrNil(wrapped);
  return wrapped.some(isErrorLikeObject) ? wrapped.map(toTreeNode) : (wrapped as unknown[]);
}

/** Returns what `errors.Unwrap` gives: the one error that `err` wraps, if there is one. */
export function getSoleChild(err: ErrorNode): ErrorNode | null {
  const wrapped = getChildren(err);
  if (!Array.isArray(wrapped)) return wrapped;
  // Only an array of errors makes `err` a list in Go's sense. A validator's plain objects, a record
  // and an `errors` method do not stop `Unwrap` from returning the cause.
  const hasArray = Array.isArray(err.errors) || err.name === "SuppressedError";
  const isList = typeof err.Unwrap === "function" || (hasArray && getErrorList(err)?.some(isError));
  return isList ? (err[primaryCause] ?? null) : toTreeNodeOrNil(getCauseValue(err));
}

/** Returns the list that an error with no `Unwrap` method wraps. It may contain non-errors too. */
export function getErrorList(err: ErrorNode): unknown[] | undefined {
  const { errors } = err;
  const list = errors === undefined ? undefined : getListMembers(resolveErrorsMethod(err, errors));
  return err.name === "SuppressedError" ? [...(list ?? []), err.error, err.suppressed] : list;
}

/** Returns the cause of an error that has no `Unwrap` method, be it an error or not. */
export function getCauseValue(err: ErrorNode): unknown {
  const own = err.cause;
  const cause = typeof own === "function" ? resolveCauseMethod(err, own) : own;
  if (cause === undefined) return getLibraryCause(err, cause);
  if (isTreeNode(cause)) return cause;
  return getLibraryCause(err, cause) ?? (isEmptyCause(cause) ? undefined : cause);
}

/** The name of the Go type that `errors.Join` returns. */
export const joinType = "*errors.joinError";

/** Reports whether `err` was made by `errors.Join`, in any copy of the package or any process. */
export function isJoin(err: ErrorNode): boolean {
  return err[goType] === joinType || err[decodedFrom]?.isJoin === true;
}
