// Where individual libraries keep what an error wraps, in place of the standard `cause` and `errors`.

import { isGoStyleError, isNativeError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { isPlainObject } from "../protocol/properties.ts";
import { isTreeNode } from "./error-like.ts";

/** Returns the error that `err` has under a library's name. `cause` is its own, which is no error. */
export function getLibraryCause(err: ErrorNode, cause: unknown): unknown {
  // In order of precedence. V8 reads a fixed key much faster than a key from a list.
  const libraryCauses = [
    err.originalError, // graphql-js
    err.original, // Sequelize
    err.driverError, // TypeORM
    cause ?? getErrorInDetail(err), // Stripe
  ];
  return libraryCauses.find((value) => value !== undefined && isTreeNode(value));
}

/** Reports whether `cause` is `{}`, which got gives an error that has no cause. */
export function isEmptyCause(cause: unknown): boolean {
  return isPlainObject(cause) && Reflect.ownKeys(cause).length === 0;
}

/**
 * Returns the error in `detail`, where Stripe keeps a cause. That is a common name for data too, so
 * only a native error counts, and a getter, which may throw, is not called. It never counts on a
 * user's Go-style type, which says what it wraps through `Unwrap`.
 */
function getErrorInDetail(err: ErrorNode): Error | undefined {
  // Testing with `in` first spares most errors the slow lookup of a descriptor.
  if (!("detail" in err)) return undefined;
  const detail: unknown = Object.getOwnPropertyDescriptor(err, "detail")?.value;
  return isNativeError(detail) && !isGoStyleError(err) ? detail : undefined;
}

/** Returns what the `errors` method of `err` returns, as in verror, or else `errors` itself. */
export function resolveErrorsMethod(err: ErrorNode, errors: unknown): unknown {
  try {
    return typeof errors === "function" ? errors.call(err) : errors;
  } catch {
    return undefined; // The method has another purpose, and needs arguments.
  }
}

/** Given the function that is the `cause` of `err`, returns its result if it is a method, as in verror. */
export function resolveCauseMethod(err: ErrorNode, cause: object): unknown {
  return isMethod(err, cause) ? (cause as () => unknown).call(err) : cause;
}

/**
 * Reports whether the function `cause` is a method of `err`, and not itself the cause. A class never is.
 *
 * The `cause` option of `Error` makes an own property that is not enumerable, whereas a method is
 * inherited, or assigned and so enumerable. On a `Base` an assigned `cause` is not enumerable
 * either, but a `Base` is recognised by the `cause` accessor that it inherits.
 */
function isMethod(err: ErrorNode, cause: object): boolean {
  const own = Object.getOwnPropertyDescriptor(err, "cause");
  if (!own) return true;
  // Unlike a function's `prototype`, that of a class cannot be assigned.
  if (Object.getOwnPropertyDescriptor(cause, "prototype")?.writable === false) return false;
  return own.enumerable === true || "cause" in ((Object.getPrototypeOf(err) ?? {}) as object);
}

/** Reports whether `cause` only repeats one of `members`, as in verror's `MultiError`. */
export function repeatsMember(err: ErrorNode, cause: unknown, members: unknown[] = []): boolean {
  return typeof err.errors === "function" && members.includes(cause);
}
