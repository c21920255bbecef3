// An error-like object is one that is not an error but has a string `message`. Many SDKs reject with
// such objects. Wherever one occurs in a tree of errors, its adapter is the node.

import { isError, isObject } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { getDataValues, isPlainObject } from "../protocol/properties.ts";

export type ErrorLikeObject = Record<PropertyKey, unknown> & { message: string };

/** True if `value` is not an error, but is an object with a string `message`. Never throws. */
export function isErrorLikeObject(value: unknown): value is ErrorLikeObject {
  return isObject(value) && !isError(value) && hasMessage(value);
}

export function hasMessage(value: object): value is ErrorLikeObject {
  try {
    return typeof (value as ErrorNode).message === "string";
  } catch {
    return false;
  }
}

/** True if `value` can be a node of a tree: it is an error, or an error-like object. */
export function isTreeNode(value: unknown): boolean {
  return isError(value) || isErrorLikeObject(value);
}

/** Returns the members of a value of `errors`: an array, or the errors in a record (Mongoose). */
export function getListMembers(errors: unknown): unknown[] | undefined {
  if (Array.isArray(errors)) return errors as unknown[];
  const members = isPlainObject(errors) ? getDataValues(errors).filter(isTreeNode) : [];
  return members.length > 0 ? members : undefined;
}
