// Sets the properties of a decoded error from its node.

import { defineHiddenProperty } from "../../internal/protocol/properties.ts";
import {
  decodedFrom,
  deniesMatch,
  knownErrno,
  primaryCause,
} from "../../internal/protocol/symbols.ts";
import { isError, isObject } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { omitFrames } from "../../internal/stack/frames.ts";
import { isErrorLikeObject } from "../../internal/tree/error-like.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { isRecord } from "../format/json.ts";
import { systemKeys, type References } from "../format/schema.ts";
import { defineTimeoutMethods, isDeniedTarget, overrideMethods, RemoteError } from "./methods.ts";
import { getNodeFields, type Origin } from "./origin.ts";

/** Gives `err` the methods and properties that its node calls for, and the fields in `listedKeys`. */
export function applyNode(err: Error & ErrorNode, origin: Origin, listedKeys: string[] = []): void {
  const { facts: attributes, links: references } = origin;
  const hasClass = Object.getPrototypeOf(err) !== RemoteError.prototype;
  if (hasClass) overrideMethods(err, origin);
  else defineHiddenProperty(err, decodedFrom, origin);
  if (hasClass || attributes.name !== undefined)
    defineHiddenProperty(err, "name", attributes.name ?? "Error");
  if (attributes.code !== undefined) setField(err, "code", attributes.code);
  if (attributes.errno !== undefined) defineHiddenProperty(err, knownErrno, attributes.errno);
  if (attributes.not) defineHiddenProperty(err, deniesMatch, isDeniedTarget);
  for (const key of typeof attributes.fields?.syscall === "string" ? systemKeys : []) {
    if (typeof attributes.fields?.[key] === "string") setField(err, key, attributes.fields[key]);
  }
  if (references.errors && references.cause)
    defineHiddenProperty(err, primaryCause, references.cause);
  defineTimeoutMethods(err, attributes);
  // Frames captured here would only show `Decode`.
  if (attributes.stack === undefined) omitFrames(err);
  else defineHiddenProperty(err, "stack", attributes.stack);
  const fields = getNodeFields(origin);
  const receivedKeys = listedKeys.filter((key) => Object.hasOwn(fields, key));
  for (const key of receivedKeys) setField(err, key, fields[key]);
  const properties = decodeJsProperties(references, fields);
  for (const key of Object.keys(properties)) {
    const value = properties[key];
    // The constructor of `RemoteError` has set `cause` already.
    const isSet = hasClass
      ? containsUserData(err, key, origin)
      : key === "cause" && err.cause === value;
    if (!isSet && !receivedKeys.includes(key)) defineHiddenProperty(err, key, value);
  }
}

/** Returns the `cause`, `errors`, `error` and `suppressed` properties that a node calls for. */
function decodeJsProperties(
  { cause, errors }: References<ErrorNode>,
  fields: Record<string, unknown>,
): Record<string, unknown> {
  const properties: Record<string, unknown> = cause ? { cause } : {};
  const isListElsewhere = "js.suppressed" in fields || Array.isArray(fields["js.cause"]);
  if (errors && !isListElsewhere) properties.errors = errors;
  for (const key of Object.keys(fields)) {
    if (/^js\.(errors?|cause|suppressed)$/.test(key)) properties[key.slice(3)] = fields[key];
  }
  return properties;
}

/**
 * Reports whether `err[key]` contains the user's objects, which a `decode` hook or a listed field has
 * put there. The property must then not be overwritten with the errors that the node wraps.
 *
 * For `cause`, and for `errors` when the node wraps a list, only an error-like object counts:
 * overwriting any other matters less than losing the wrapped errors. Otherwise every object that is
 * not an error counts.
 */
function containsUserData(
  err: object,
  key: string,
  { facts: attributes, links: references }: Origin,
): boolean {
  const value = callOrUndefined((): unknown => Reflect.get(err, key));
  // A class may have `errors` as a method or a record, which a list would not replace.
  if (key === "errors" && (typeof value === "function" || isRecord(value))) return true;
  const values = [value].flat();
  // The sender had data there, of which the node has only a summary.
  const isSummary = !(key in references) && attributes.lost?.includes(`fields.js.${key}`);
  if (isSummary && values.some((item) => item !== undefined)) return true;
  const needsMessage = key === "cause" || key in references;
  return values.some((item) =>
    needsMessage ? isErrorLikeObject(item) : isObject(item) && !isError(item),
  );
}

/** Defines an enumerable property, as a class field does. Calls no setter. */
export function setField(err: object, key: string, value: unknown): void {
  // Assigning is several times faster, and does the same if there is no such key yet.
  if (!(key in err)) (err as Record<string, unknown>)[key] = value;
  else
    Reflect.defineProperty(err, key, {
      value,
      writable: true,
      configurable: true,
      enumerable: true,
    });
}
