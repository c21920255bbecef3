// Decides whether loggers may show the fields of a thrown object.

import { isError, isObject } from "../protocol/guards.ts";
import { getListMembers, isErrorLikeObject } from "./error-like.ts";
import { hasTextMethod } from "./text-methods.ts";

const inspectMethod = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** Reports whether `source` has a method by which it may hide some of its fields. */
function controlsOutput(source: object): boolean {
  const { toJSON, [inspectMethod]: inspect } = source as Record<PropertyKey, unknown>;
  return typeof toJSON === "function" || typeof inspect === "function" || hasTextMethod(source);
}

/**
 * Reports whether loggers may show the fields of `source`: it is error-like, and has no method that
 * controls its output. Nor may what it wraps choose its own text, which a console would ignore.
 */
export function hasPublicFields(source: object): boolean {
  if (!isErrorLikeObject(source)) return false;
  try {
    const { cause, errors } = source;
    const wrapsOwnText =
      isNonErrorWithTextMethod(cause) || getListMembers(errors)?.some(isNonErrorWithTextMethod);
    return !wrapsOwnText && !controlsOutput(source);
  } catch {
    return false; // A getter failed.
  }
}

export function isNonErrorWithTextMethod(value: unknown): value is object {
  return isObject(value) && !isError(value) && hasTextMethod(value);
}

/** Returns the object whose fields `source` chooses to show. Throws if its `toJSON` does. */
export function getPublishedFields(source: object): object {
  if (hasTextMethod(source)) return {};
  const { toJSON }: { toJSON?: unknown } = source;
  const published: unknown = typeof toJSON === "function" ? toJSON.call(source) : source;
  return isObject(published) ? published : {};
}
