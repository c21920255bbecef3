// JSON has no NaN and no infinities. Each is sent as null, and the node's `nonFinite` restores it.

import { isObject } from "../../internal/protocol/guards.ts";
import type { Json } from "./json.ts";

/**
 * Mirrors a JSON value, with only the keys and indexes that lead to a non-finite number. In the
 * position of each number it has "NaN", "Infinity" or "-Infinity".
 */
export type NonFiniteMap = Record<string, Json>;

/** Replaces each non-finite number in `container` with null. Returns their map, if there were any. */
export function extractNonFinite(container: object): NonFiniteMap | undefined {
  let map: NonFiniteMap | undefined;
  for (const key of Object.keys(container)) {
    const value = (container as Record<string, unknown>)[key];
    const isNonFinite = typeof value === "number" && !Number.isFinite(value);
    if (isNonFinite) Reflect.set(container, key, null);
    const entry = isNonFinite ? String(value) : isObject(value) && extractNonFinite(value);
    if (entry) (map ??= {})[key] = entry;
  }
  return map;
}

/**
 * Returns a copy of `value` with the numbers of `map` restored. An entry that leads to no null is
 * ignored, since a service that does not know `nonFinite` may have changed the field.
 */
export function restoreNonFinite(value: unknown, map: Json | undefined): unknown {
  if (map === undefined) return value;
  if (value === null && (map === "NaN" || map === "Infinity" || map === "-Infinity")) {
    return Number(map);
  }
  if (!isObject(value) || !isObject(map)) return value;
  const entries = Object.entries(value).map(([key, member]): [string, unknown] => [
    key,
    restoreNonFinite(member, (map as NonFiniteMap)[key]),
  ]);
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}
