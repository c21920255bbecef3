// What counts as an error.

import type { ErrorNode } from "./node.ts";
import { goType } from "./symbols.ts";
import type { ErrorLike } from "./types.ts";

/** Reports whether `value` inherits from the built-in error class called `name`, in any realm. */
export function inheritsFromBuiltin(value: object, name: string): boolean {
  let prototype: object | null = value;
  while ((prototype = Object.getPrototypeOf(prototype) as object | null)) {
    if (Object.hasOwn(prototype, "message") && prototype.constructor.name === name) return true;
  }
  return false;
}

/** SES removes `Error.isError`. */
const engine: { isError?: (value: unknown) => boolean } = Error;

/**
 * Reports whether `value` is an `Error` from any realm. Never throws. `Error.isError` alone would
 * reject a proxy of an error, and an error whose constructor is a plain function.
 */
export function isNativeError(value: unknown): value is Error {
  try {
    return value instanceof Error || engine.isError?.(value) === true;
  } catch {
    return false; // A revoked proxy.
  }
}

/** Reports whether `value` is an `Error` or has an `Error` method. Never throws. */
export function isError(value: unknown): value is ErrorLike & ErrorNode {
  try {
    return (
      isNativeError(value) || (isObject(value) && typeof (value as ErrorNode).Error === "function")
    );
  } catch {
    return false;
  }
}

/** Reports whether `err` is of a user's own type with Go's `Error` method. */
export function isGoStyleError(err: ErrorNode): boolean {
  return typeof err.Error === "function" && !(goType in err);
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
