import { isError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { getChildren, getWrappedValues, type Children } from "./children.ts";
import { walkTree } from "./traversal.ts";

/** Half of what V8 allows in a string. */
const maxTextLength = 268_435_456;

/**
 * Concatenates, or ends in a marker where the result would be too long for the engine.
 * Messages are built with this or `+`, never `Array.join`: the engine then shares their text.
 */
export function appendText(text: string, more: string): string {
  return text + (text.length + more.length > maxTextLength ? "%!(TOOLONG)" : more);
}

/**
 * Returns the text of `err`, as Go's `err.Error()` does. If its message is empty, this gives the
 * texts of the errors that it wraps, or else its code or name. `describeValue` gives the text of a
 * thrown value that is not an error.
 */
export function getTreeText(err: ErrorNode, describeValue: (value: unknown) => string): string {
  let text = getOwnText(err);
  if (text !== undefined) return text;
  function getTextSources(node: ErrorNode): Children {
    if (getOwnText(node) !== undefined) return null;
    if (node.name !== "SuppressedError") return getChildren(node);
    // Both members were thrown, so each is a failure even if it is no error.
    const members = getWrappedValues(node);
    const toNode = (value: unknown) =>
      isError(value) ? value : { Error: () => describeValue(value) };
    return members.length > 0 ? members.map(toNode) : null;
  }
  for (const node of walkTree([err], getTextSources)) {
    const line = getOwnText(node) ?? (getTextSources(node) ? undefined : getFallbackText(node));
    if (line !== undefined) text = text === undefined ? line : appendText(`${text}\n`, line);
  }
  return text ?? getFallbackText(err);
}

function getOwnText(err: ErrorNode): string | undefined {
  const hasMethod = typeof err.Error === "function";
  const text = hasMethod ? (err as { Error(): unknown }).Error() : err.message;
  return hasMethod || (text && !hasDefaultMessage(err)) ? String(text) : undefined;
}

/** Reports whether `err` is a `SuppressedError` with the message of an engine or a compiler. */
export function hasDefaultMessage({ name, message }: ErrorNode): boolean {
  return name === "SuppressedError" && defaultMessagePattern.test(String(message));
}

const defaultMessagePattern =
  /^An error (was suppressed during disposal|is suppressed because another .*)\.?$/;

function getFallbackText({ code, name }: ErrorNode): string {
  // A DOMException's numeric code says less than its name.
  return String(code && (typeof code !== "number" || name === "Error") ? (code as unknown) : name);
}
