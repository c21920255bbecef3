// An adapter is a native error that represents an object that is not an error, its source. It keeps
// the source in `value`, and has a copy of its fields.

import { defineHiddenProperty } from "../protocol/properties.ts";
import { goType } from "../protocol/symbols.ts";
import { isError, isObject } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { omitFrames } from "../stack/frames.ts";
import { createStacklessError } from "../stack/create.ts";
import { defineErrorClass, type ErrorClass } from "../stack/error-classes.ts";
import { getListMembers, isErrorLikeObject, type ErrorLikeObject } from "./error-like.ts";
import { hasPublicFields, isNonErrorWithTextMethod } from "./field-privacy.ts";
import { callTextMethod, hasTextMethod } from "./text-methods.ts";

type Source = Record<PropertyKey, unknown>;

/** The class of an adapter. Its `As` method lets `errors.As` find the class of the source. */
export const ErrorAdapter: ErrorClass = /* @__PURE__ */ defineErrorClass("*errors.errorString", {
  As(this: { value: unknown }): unknown {
    return this.value;
  },
});

/** Returns a new adapter for `source`, with no stack frames. */
export function createErrorAdapter(source: object, message: string): Error {
  const adapter = createStacklessError(ErrorAdapter, message);
  copyFields(source, adapter);
  omitFrames(adapter);
  return adapter;
}

/** Returns the message of an object that is error-like or chooses its own text. */
export function getAdapterMessage(source: object): string {
  try {
    return hasTextMethod(source) ? callTextMethod(source) : (source as ErrorLikeObject).message;
  } catch {
    return "unprintable value";
  }
}

/** Returns the source of `err`, if `err` is an adapter of any copy of the package. Never throws. */
export function getSourceObject(err: unknown): Source | undefined {
  try {
    const { value, As } = err as { value?: unknown; As?: unknown };
    const isAdapter = As && (err as ErrorNode)[goType] === "*errors.errorString";
    return isAdapter && isObject(value) ? (value as Source) : undefined;
  } catch {
    return undefined;
  }
}

/** Reports whether `err` is an adapter whose fields loggers must not show. */
export function hasPrivateFields(err: ErrorNode): boolean {
  const source = getSourceObject(err);
  return source !== undefined && !hasPublicFields(source);
}

/** The fields that a class may define as getters, which no enumeration finds. */
const commonKeys = ["name", "code", "cause", "errors"];

/** Stores `source` in `adapter.value`, and copies its data fields to `adapter`. Never throws. */
export function copyFields(source: object, adapter: Error): void {
  defineHiddenProperty(adapter, "value", source);
  try {
    if (hasPublicFields(source)) copyPublicFields(source as Source, adapter);
    else copyPrivateFields(source as Source, adapter, new Map());
  } catch {
    // A getter failed. The whole object is still in `value`.
  }
}

function copyPublicFields(source: Source, adapter: Error): void {
  for (const key of [...commonKeys, ...Object.keys(source)]) {
    const value = readField(source, key, adapter);
    if (value === undefined) continue;
    if (key === "name" || key === "cause") defineHiddenProperty(adapter, key, value);
    else Object.assign(adapter, { [key]: value });
  }
}

/**
 * Copies the fields of `source` so that a `Sentinel` sees them and a logger does not. `converted`
 * has the adapter of each object that is copied so far, which ends a cycle.
 */
function copyPrivateFields(source: Source, adapter: Error, converted: Map<object, Error>): void {
  converted.set(source, adapter);
  function toPrivateNode(member: unknown): unknown {
    if (!isErrorLikeObject(member) && !isNonErrorWithTextMethod(member))
      return isError(member) ? member : undefined;
    const existing = converted.get(member);
    if (existing) return existing;
    const node = createStacklessError(ErrorAdapter, getAdapterMessage(member));
    defineHiddenProperty(node, "value", member);
    copyPrivateFields(member as Source, node, converted);
    omitFrames(node);
    return node;
  }
  // Node prints `cause` and `errors` even if they are not enumerable, so they get only errors.
  function copyErrors(key: string, value: unknown): void {
    const members =
      key === "errors" ? getListMembers(value) : Array.isArray(value) ? value : undefined;
    const nodes = (members ?? [value]).map(toPrivateNode).filter(Boolean);
    if (nodes.length > 0) defineHiddenProperty(adapter, key, members ? nodes : nodes[0]);
  }

  if (Array.isArray(source)) copyErrors("errors", source);
  if (Array.isArray(source) || ArrayBuffer.isView(source)) return;
  // The `status` of a `Response` is a getter of its class.
  for (const key of [...commonKeys, "status", ...Object.keys(source)]) {
    const value = readField(source, key, adapter);
    if (value === undefined) continue;
    if (key === "cause" || key === "errors") copyErrors(key, value);
    // Node prints these two as well, but does not call a getter.
    else if (key === "error" || key === "suppressed") defineGetter(adapter, key, value);
    // Every logger prints `name`, which in a data object may be a person's or a key's.
    else if (
      key !== "name" ||
      isErrorLikeObject(source) ||
      adapter.message.includes(value as string)
    ) {
      defineHiddenProperty(adapter, key, value);
    }
  }
}

function defineGetter(adapter: Error, key: string, value: unknown): void {
  Object.defineProperty(adapter, key, {
    get: () => value,
    set(newValue: unknown) {
      defineHiddenProperty(adapter, key, newValue);
    },
    configurable: true,
  });
}

/**
 * Returns the value to copy from `source[key]`. Returns undefined for `stack`, for a function, and for
 * any key but `name` that `adapter` already has or inherits.
 */
function readField(source: Source, key: string, adapter: Error): unknown {
  if (key === "name") return typeof source.name === "string" ? source.name : undefined;
  if (key === "stack" || key in adapter) return undefined;
  // An `ErrorEvent` has its cause in `error`.
  const value =
    key === "cause" && source.type === "error" ? (source.cause ?? source.error) : source[key];
  return typeof value === "function" ? undefined : value;
}
