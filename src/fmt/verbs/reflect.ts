// Maps a JavaScript value, from any realm, to a Go type.

import { goType } from "../../internal/protocol/symbols.ts";
import { isObject } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { isInt } from "./integer.ts";

export type CompositeKind = "bytes" | "slice" | "map" | "struct";

export function getCompositeKind(value: object): CompositeKind {
  if (Array.isArray(value)) return "slice";
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (ArrayBuffer.isView(value) && tag !== "DataView")
    return tag === "Uint8Array" ? "bytes" : "slice";
  return tag === "Set" ? "slice" : tag === "Map" ? "map" : "struct";
}

const goTypeNames: Partial<Record<string, string>> = {
  boolean: "bool",
  number: "float64",
  bigint: "int64",
  function: "func",
};

/** Returns what `%T` prints. Never throws. */
export function getTypeName(value: unknown): string {
  if (value === null || value === undefined) return "<nil>";
  if (!isObject(value)) return isInt(value) ? "int" : (goTypeNames[typeof value] ?? typeof value);
  try {
    return getObjectTypeName(value);
  } catch {
    return "Object"; // A proxy trap or a getter threw.
  }
}

function getObjectTypeName(value: object): string {
  const prototype = Object.getPrototypeOf(value) as ErrorNode | null;
  if (prototype && Object.hasOwn(prototype, goType)) return String(prototype[goType]);
  const name: unknown = prototype?.constructor.name;
  const className = (typeof name === "string" && name) || "Object";
  const kind = getCompositeKind(value);
  if (kind === "struct" || !/^(\w+\d\w*Array|Array|Buffer|Set|Map)$/.test(className)) {
    return className;
  }
  if (kind !== "map") return kind === "bytes" ? "[]uint8" : "[]interface {}";
  const [keyType = "string", secondKeyType] = new Set(
    [...(value as Map<unknown, unknown>)].map(([key]) =>
      isObject(key ?? {}) ? "interface {}" : getTypeName(key),
    ),
  );
  return `map[${secondKeyType ? "interface {}" : keyType}]interface {}`;
}

/** Reports whether `value` has a `toString` other than the one that all objects inherit. */
export function hasCustomToString(value: object): boolean {
  const { toString } = value as { toString?: unknown };
  if (typeof toString !== "function") return false;
  // The prototype of a function's prototype is the `Object.prototype` of its realm.
  const objectPrototype = Object.getPrototypeOf(Object.getPrototypeOf(toString) ?? {}) as
    object | null;
  return toString !== objectPrototype?.toString;
}
