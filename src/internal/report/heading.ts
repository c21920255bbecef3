// The heading of an error in a report: its name, its attributes, and its own text. That is the part
// of its message that does not just repeat the errors that it wraps.

import { isError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { getSafeText, describeValue } from "../coerce/message.ts";
import { getSourceObject } from "../tree/adapter.ts";
import { appendText } from "../tree/messages.ts";
import { getAttributes } from "./attributes.ts";
import type { Row } from "./rows.ts";

/**
 * Returns the heading of `row`, which may be several lines. `mergedRows` are the wrappers above it
 * that have the same text, and so add only their names and attributes.
 */
export function formatHeading(row: Row, mergedRows: Row[]): string {
  const { length } = row.children;
  const ownText = getOwnText(row) || (length > 1 ? `${length} errors` : "");
  try {
    const titles = new Set<string>();
    let isMember = false;
    for (const { value, isMember: startsMember } of [...mergedRows, row]) {
      isMember ||= startsMember;
      if (isError(value)) titles.add(formatTitle(value, ownText, isMember));
    }
    return [...titles, ownText].filter(Boolean).join(": ") || "(no message)";
  } catch {
    return ownText; // A getter failed.
  }
}

export function getFullText(value: unknown): string {
  return isError(value) ? getSafeText(value) : describeValue(value);
}

/** An adapter's message may be empty where its source has a text, as with an `ErrorEvent`. */
function getSourceText(value: unknown): string {
  const text = getFullText(value);
  const source = getSourceObject(value);
  return source && (value as Error).message === "" ? describeValue(source) : text;
}

/** Reports whether `row` wraps one value, and has just the same text. */
export function repeatsChild({ value, children }: Row): boolean {
  return children.length === 1 && getSourceText(value) === getFullText(children[0]);
}

/**
 * Returns the text of `row` without the suffix that repeats its children. That suffix is ": " and
 * then their texts, a line each.
 */
function getOwnText({ value, children }: Row): string {
  const text = getSourceText(value);
  if (children.length === 0) return text;
  const suffix = children.map(getFullText).reduce((all, next) => appendText(`${all}\n`, next));
  if (text === suffix) return children.length > 1 ? "" : text;
  const hasSuffix = suffix.length < text.length && text.endsWith(`: ${suffix}`);
  return hasSuffix ? text.slice(0, -suffix.length - 2) : text;
}

/** Returns the name and the attributes of `err`, where they add something to `ownText`. */
function formatTitle(err: ErrorNode, ownText: string, isMember: boolean): string {
  const name = getDisplayName(err);
  const isPlain =
    name === "Error" || (name === "AggregateError" && typeof err.Error === "function");
  const showsName = !isPlain && !ownText.startsWith(name);
  const attributes = getAttributes(err, ownText, isMember);
  if (attributes.length > 0) return `${showsName ? name : "Error"} [${attributes.join(", ")}]`;
  return showsName ? name : "";
}

/** Returns `name`, or the name of the class if `name` is only an inherited one such as "Error". */
function getDisplayName(err: ErrorNode): string {
  const name = typeof err.name === "string" && err.name ? err.name : "Error";
  const Class = (getSourceObject(err) ?? err).constructor as { name?: unknown } | undefined;
  const isGeneric = /^(|Type|Range|Syntax|Aggregate)error$/i.test(name);
  return isGeneric && typeof Class?.name === "string" && !/^(Object|Array|Error|)$/.test(Class.name)
    ? Class.name
    : name;
}
