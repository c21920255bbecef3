// The message of any thrown value.

import { isError, isObject } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { toTreeNodeOrNil } from "../tree/nodes.ts";
import { callTextMethod, hasTextMethod } from "../tree/text-methods.ts";
import { getTreeText } from "../tree/messages.ts";
import { redactUrl } from "./redact.ts";
import { summarizeObject } from "./summary.ts";

/** Returns the text of `err`, as Go's `err.Error()` does. Throws if its `Error` method does. */
export function getErrorText(err: ErrorNode): string {
  return getTreeText(err, describeValue);
}

/** Returns the message that `errors.From` gives `value`. Never throws. */
export function describeValue(value: unknown): string {
  let className = "value";
  try {
    if (isError(value)) return getErrorText(value);
    if (!isObject(value)) return value === "" ? '""' : String(value);
    if (hasTextMethod(value)) return callTextMethod(value);
    const fields: { message?: unknown; constructor?: { name?: unknown } } = value;
    if (fields.message && typeof fields.message === "string") return fields.message;
    // An `ErrorEvent` may have no message but that of its error.
    const cause = toTreeNodeOrNil(value)?.cause;
    if (isError(cause)) return getErrorText(cause);
    const customText = callCustomToString(value);
    if (customText) return customText;
    className = typeof fields.constructor?.name === "string" ? fields.constructor.name : "";
    return (
      (/^(Object|Array|)$/.test(className) ? "" : `${className} `) +
      summarizeObject(value, getErrorText)
    );
  } catch {
    return `unprintable ${className}`;
  }
}

/** Returns the result of `value.toString()`, or "" if that is the method of `Object` or `Array`. */
function callCustomToString(value: { toString?: () => unknown }): string {
  const text = Array.isArray(value) || value.toString?.();
  if (typeof text !== "string" || text.startsWith("[object ")) return "";
  // These two are data, whose text may have credentials.
  const isUrl = /^\[object URL(SearchParams)?\]$/.test(Object.prototype.toString.call(value));
  return isUrl ? redactUrl(text) : text;
}

/** Like `getErrorText`, but an `Error` method that throws gives the marker that `fmt` prints for it. */
export function getSafeText(err: ErrorNode): string {
  try {
    return getErrorText(err);
  } catch (thrown) {
    return `%!v(PANIC=Error method: ${describeValue(thrown)})`;
  }
}
