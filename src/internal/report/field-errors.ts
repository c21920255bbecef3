// Adds field errors to a report: the errors that a library's error has in fields of its own. `Is`
// does not search them, but they often say why it failed, and consoles show them.

import { isSensitiveField } from "../coerce/redact.ts";
import { getDataValues, isPlainObject } from "../protocol/properties.ts";
import { isError, isNativeError, isGoStyleError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { getWrappedValues } from "../tree/children.ts";
import { isErrorLikeObject } from "../tree/error-like.ts";
import { getPublishedFields } from "../tree/field-privacy.ts";
import { getSourceObject } from "../tree/adapter.ts";
import { getAttributes } from "./attributes.ts";
import { expandRow, generateRows, type Row, type RowContext } from "./rows.ts";

/** How many members of a list or a plain object are read, which is as many as Node's console shows. */
const maxMembers = 100;
/** How many of one error's field errors get a row. */
const maxFieldErrors = 20;

/**
 * Returns `rows` with rows for the field errors too. Returns undefined if there are none, or if that
 * would make more than `maxRows` rows.
 */
export function addFieldErrors(rows: Row[], maxRows: number): Row[] | undefined {
  if (rows.every((row) => getUnlistedFieldErrors(row).length === 0)) return undefined;
  const rowByValue = new Map(rows.filter((row) => !row.isRepeated).map((row) => [row.value, row]));
  function expandWithFields(row: Row, err: ErrorNode, context: RowContext): void {
    // No `Unwrap` method is called a second time.
    const expanded = rowByValue.get(err);
    if (expanded) [row.children, row.note] = [expanded.children, expanded.note];
    else expandRow(row, err, context);
    const fieldErrors = getUnlistedFieldErrors(row);
    if (fieldErrors.length > maxFieldErrors) {
      row.note = `only the first ${maxFieldErrors} errors in its fields follow`;
    }
    row.children = row.children.concat(fieldErrors.slice(0, maxFieldErrors));
  }
  const allRows = [...generateRows(rows[0]?.value, expandWithFields).take(maxRows + 1)];
  return allRows.length > maxRows ? undefined : allRows;
}

/** Returns the field errors of a row's error, if it wraps no error. */
function getUnlistedFieldErrors({ value, children, isRepeated }: Row): unknown[] {
  if (!isError(value) || isRepeated || children.some(isError)) return [];
  return getFieldErrors(value).filter((err) => !repeatsListedText(err, value, children));
}

/**
 * Returns the native errors in the fields of `err`: alone, in a list, or in a plain object such as
 * Prisma's `meta`. An error with Go's `Unwrap` method, or of a user's Go-style type, has none. Calls
 * no getter of `err`, and never throws.
 */
function getFieldErrors(err: ErrorNode): ErrorNode[] {
  try {
    if (typeof err.Unwrap === "function" || isGoStyleError(err)) return [];
    const source = getSourceObject(err);
    const owner = source ? getPublishedFields(source) : err;
    // Reading a stack is slow.
    let keys = Object.getOwnPropertyNames(owner).filter((key) => key !== "stack");
    // The summary of a data object shows the message of just these errors.
    const isSummarized = source !== undefined && !isErrorLikeObject(source);
    if (isSummarized) keys = keys.filter((key) => !isSensitiveField(key, undefined, ""));
    const expand = isSummarized ? expandList : expandField;
    // Not `isError`: a logger or an RPC client in a field may have an `Error` method too.
    const errors = new Set(getDataValues(owner, keys).flatMap(expand).filter(isNativeError));
    return [...errors].filter((value) => value !== err && !isClassPrototype(value, err));
  } catch {
    return []; // A proxy or `toJSON` failed.
  }
}

function expandList(value: unknown): unknown[] {
  return Array.isArray(value) ? value.slice(0, maxMembers) : [value];
}

function expandField(value: unknown): unknown[] {
  if (!isPlainObject(value)) return expandList(value);
  try {
    // A `toJSON` method may hide what the object contains.
    return "toJSON" in value ? [] : getDataValues(value, Object.keys(value).slice(0, maxMembers));
  } catch {
    return []; // A proxy failed.
  }
}

/** Reports whether `value` is the prototype of a class of `err`, which some keep in a field. */
function isClassPrototype(value: object, err: ErrorNode): boolean {
  return Object.prototype.isPrototypeOf.call(value, err) && Object.hasOwn(value, "constructor");
}

/**
 * Reports whether `err` only repeats one of the texts in `listed`, the children of its `owner`, and
 * leads to no other error. yup lists each problem twice: as a text, and as an error of the owner's class.
 */
function repeatsListedText(err: ErrorNode, owner: ErrorNode, listed: unknown[]): boolean {
  try {
    const { message } = err;
    return (
      typeof message === "string" &&
      listed.includes(message) &&
      Object.getPrototypeOf(err) === Object.getPrototypeOf(owner) &&
      err.code === undefined &&
      err.Unwrap === undefined &&
      getAttributes(err, message, true).length === 0 &&
      [...getWrappedValues(err), ...getFieldErrors(err)].every((value) => value === message)
    );
  } catch {
    return false; // A getter failed.
  }
}
