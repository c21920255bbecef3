// Turns a value into a node of a tree. The node of an error-like object is its adapter.

import { isError, isObject } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { defineHiddenProperty } from "../protocol/properties.ts";
import { createStacklessError } from "../stack/create.ts";
import { omitFrames } from "../stack/frames.ts";
import { copyFields, ErrorAdapter, getAdapterMessage } from "./adapter.ts";
import { hasPublicFields } from "./field-privacy.ts";
import { hasMessage, isErrorLikeObject, type ErrorLikeObject } from "./error-like.ts";

interface CachedAdapter {
  readonly adapter: Error;
  /** What the source had when it was copied. Undefined if that does not determine the adapter. */
  readonly snapshot: unknown[] | undefined;
}

/** Each object keeps the same adapter, so that a traversal can recognise a cycle of objects. */
const adapters = /* @__PURE__ */ new WeakMap<object, CachedAdapter>();

/** Returns the adapter of `value` if that is an error-like object, and otherwise `value`. */
export function toTreeNode(value: unknown): unknown {
  return isErrorLikeObject(value) ? getAdapter(value) : value;
}

/** Returns `value` if it is an error, its adapter if it is error-like, and otherwise nil. */
export function toTreeNodeOrNil(value: unknown): ErrorNode | null {
  if (!isObject(value)) return null;
  if (isError(value)) return value;
  return hasMessage(value) ? getAdapter(value) : null;
}

/** Returns the adapter of `source`, with the fields that `source` has now. */
function getAdapter(source: ErrorLikeObject): Error {
  const cached = adapters.get(source);
  const snapshot = takeSnapshot(source);
  // Comparing takes a small fraction of the time of copying.
  if (cached && areEqual(cached.snapshot, snapshot)) return cached.adapter;
  // A caller may have frozen the adapter.
  const isReusable = cached && Object.isExtensible(cached.adapter);
  const adapter = isReusable ? cached.adapter : createStacklessError(ErrorAdapter, "");
  for (const key of isReusable ? Reflect.ownKeys(adapter) : [])
    Reflect.deleteProperty(adapter, key);
  defineHiddenProperty(adapter, "message", getAdapterMessage(source));
  copyFields(source, adapter);
  omitFrames(adapter);
  adapters.set(source, { adapter, snapshot: hasPublicFields(source) ? snapshot : undefined });
  return adapter;
}

/** Returns the keys and values that `copyPublicFields` reads, or undefined if a getter throws. */
function takeSnapshot(source: ErrorLikeObject): unknown[] | undefined {
  try {
    const snapshot = [source.message, source.name, source.code, source.cause, source.errors];
    for (const key in source) snapshot.push(key, source[key]);
    return snapshot;
  } catch {
    return undefined;
  }
}

function areEqual(a: unknown[] | undefined, b: unknown[] | undefined): boolean {
  return a !== undefined && a.length === b?.length && a.every((value, i) => value === b[i]);
}
