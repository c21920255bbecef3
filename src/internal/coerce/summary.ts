// Summarizes a thrown object as JSON, with the values that redact.ts hides replaced.

import { isError, isObject } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { callTextMethod, hasTextMethod } from "../tree/text-methods.ts";
import { isExpandedKey, isReasonKey, isSensitiveField, maskWords, redacted } from "./redact.ts";

/** How many values of one object are shown. This also bounds the depth of the recursion. */
const maxValues = 2000;

interface SummaryContext {
  readonly getErrorText: (err: ErrorNode) => string;
  /** The objects that are being summarized. One that occurs again is a cycle. */
  readonly ancestors: Set<object>;
  remainingValues: number;
}

/** Where a value is. The members of a list have the position of the list. */
interface Position {
  readonly key: string;
  /** Whether an object here shows its fields. */
  readonly isExpanded: boolean;
}

const root: Position = { key: "", isExpanded: true };

/** Returns `value` as redacted JSON. Throws if one of its own getters or its `toJSON` does. */
export function summarizeObject(
  value: object,
  getErrorText: SummaryContext["getErrorText"],
): string {
  const context = { getErrorText, ancestors: new Set<object>(), remainingValues: maxValues };
  return JSON.stringify(redactValue(value, root, context));
}

/** Returns the part of `input` that may be shown, as JSON data. */
function redactValue(input: unknown, position: Position, context: SummaryContext): unknown {
  context.remainingValues--;
  try {
    return redactReadableValue(input, position, context);
  } catch (thrown) {
    // A getter or a method failed. The rest of the object may still have the reason.
    if (context.ancestors.size === 0) throw thrown;
    return redacted;
  }
}

function redactReadableValue(input: unknown, position: Position, context: SummaryContext): unknown {
  if (isError(input)) return context.getErrorText(input);
  const value = isObject(input) ? applyOutputMethod(input) : input;
  if (typeof value === "string") {
    return isDateTime(input) ? value : redactString(value, position, context);
  }
  if (!isObject(value)) return typeof value === "bigint" ? `${value}n` : value;
  if (ArrayBuffer.isView(value)) return `${value.byteLength} bytes`;
  const isList = Array.isArray(value) || value instanceof Set;
  if (context.ancestors.has(value) || !(isList || position.isExpanded)) return redacted;
  context.ancestors.add(value);
  try {
    return isList ? redactList(value, position, context) : redactFields(value, position, context);
  } finally {
    context.ancestors.delete(value);
  }
}

/** Returns what `value` chooses to show of itself, through `toJSON` or Go's methods. */
function applyOutputMethod(value: { toJSON?: unknown }): unknown {
  const hasToJson = typeof value.toJSON === "function" && !ArrayBuffer.isView(value);
  const json = hasToJson ? (value as { toJSON(): unknown }).toJSON() : value;
  if (!hasTextMethod(value)) return json;
  const text = callTextMethod(value);
  // If the two differ, either may hide what the other shows.
  return !hasToJson || json === text ? text : redacted;
}

function isDateTime(value: unknown): boolean {
  return /^\[object (Date\]|Temporal\.)/.test(Object.prototype.toString.call(value));
}

function redactString(text: string, { key }: Position, context: SummaryContext): string {
  if (isReasonKey(key)) return text;
  // A request's or a response's body is often JSON text, whose keys say what is sensitive.
  const data = parseJsonContainer(text);
  return data ? JSON.stringify(redactValue(data, root, context)) : maskWords(text);
}

/** Returns the object or array that `text` is the JSON of, if any. */
function parseJsonContainer(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function redactList(list: Iterable<unknown>, position: Position, context: SummaryContext): unknown {
  const members: unknown[] = [];
  for (const member of list) {
    if (context.remainingValues <= 0) return [...members, redacted];
    members.push(redactValue(member, position, context));
  }
  return members;
}

function redactFields(object: object, parent: Position, context: SummaryContext): unknown {
  // Without a prototype, `__proto__` is an ordinary key.
  const fields = Object.create(null) as Record<string, unknown>;
  for (const [key, value] of iterateFields(object)) {
    if (context.remainingValues <= 0) return Object.assign(fields, { [redacted]: redacted });
    fields[key] = isSensitiveField(key, value, parent.key)
      ? redacted
      : redactValue(value, { key, isExpanded: isExpandedKey(key, parent.key) }, context);
  }
  return fields;
}

function* iterateFields(object: object): Generator<[key: string, value: unknown]> {
  if (object instanceof Map) {
    let index = 0;
    for (const [key, value] of object) yield [isObject(key) ? `#${index++}` : String(key), value];
  }
  // `in` includes inherited keys, because the fields of a `Response` are getters of its class.
  for (const key in object) {
    const value: unknown = Reflect.get(object, key);
    if (typeof value !== "function") yield [key, value];
  }
}
