// Serializes the value of a field as `JSON.stringify` would, but within limits, and without the
// objects that may hold secrets.

import { isError, isObject } from "../../internal/protocol/guards.ts";
import { isRecord, type Json } from "../format/json.ts";

export interface FieldOptions {
  /** How much more may be copied. Without a limit, shared objects could take exponential time. */
  readonly budget: { values: number; characters: number };
  /** Returns the message to give a member of a list that is omitted, or whose copy has none. */
  readonly getPublicMessage: (member: unknown) => string | undefined;
  /** Called for each value that is converted or omitted. */
  readonly onLoss: () => void;
}

/** Reports whether `value` has a `toJSON` method to call. That of an error is never called. */
export function hasToJson(value: unknown): boolean {
  const object: unknown = typeof value === "bigint" ? Object(value) : value;
  return isObject(object) && !isError(object) && hasMethod(object, "toJSON");
}

/** Returns the result of the `toJSON` method of `value`, or else `value`. */
export function applyToJson(
  value: unknown,
  key: string,
  { budget, onLoss }: FieldOptions,
): unknown {
  if (!hasToJson(value)) return value;
  // A Buffer's `toJSON` allocates an array with an element for each byte, of up to 4 characters.
  if (ArrayBuffer.isView(value) && 4 * value.byteLength > budget.characters)
    throw createLimitError();
  onLoss();
  return (value as { toJSON(key: string): unknown }).toJSON(key);
}

function createLimitError(): Error {
  return new RangeError("the field exceeds maxBytes");
}

/**
 * Reports whether `value` has behaviour, as a socket or an HTTP client's options have. That holds
 * for an object with an `emit` method. It also holds for one with a function among its own members,
 * if it is nested inside the field or has `headers`.
 */
function mayHoldSecrets(value: Record<string, unknown>, isNested: boolean): boolean {
  const keys = isNested || "headers" in value ? Object.keys(value) : [];
  return hasMethod(value, "emit") || keys.some((key) => hasMethod(value, key));
}

/**
 * Returns a copy of `root`, which is the result of `applyToJson` for `source`. The copy is JSON, except
 * that it keeps non-finite numbers. Throws when `options.budget` runs out.
 *
 * - A value that JSON cannot hold, or that lies over `maxDepth` levels deep, is omitted. In a list it
 *   becomes null.
 * - An object that may hold secrets is omitted unless all that is in it is already JSON.
 */
export function serializeField(
  source: unknown,
  root: unknown,
  maxDepth: number,
  options: FieldOptions,
): Json | undefined {
  const { budget, getPublicMessage, onLoss } = options;
  /**
   * The objects visited since the first cycle was found. None of them is copied a second time,
   * because a graph with cycles can have an exponential number of paths.
   */
  let visitedSinceCycle: Set<unknown> | undefined;

  function omitValue(isStrict: boolean): Json | undefined {
    if (isStrict) throw new TypeError("an object that may hold secrets is not JSON");
    onLoss();
    return undefined;
  }

  function copyMember(
    member: unknown,
    key: string,
    ancestors: unknown[],
    isStrict: boolean,
  ): Json | undefined {
    if (isStrict && hasToJson(member)) return omitValue(true);
    let value: unknown;
    try {
      value = applyToJson(member, key, options);
    } catch {
      return omitValue(false); // The other members of the field are still sent.
    }
    return copyValue(member, value, ancestors, isStrict);
  }

  /** `value` is the result of `applyToJson` for `original`. With `isStrict`, an omission throws. */
  function copyValue(
    original: unknown,
    value: unknown,
    ancestors: unknown[],
    isStrict: boolean,
  ): Json | undefined {
    if (typeof value === "string") budget.characters -= value.length;
    if (--budget.values < 0 || budget.characters < 0) throw createLimitError();
    if (value === undefined) return original === undefined ? null : undefined;
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number") return value;
    // An error's properties are never copied: one may hold a whole request, secrets included.
    if (!Array.isArray(value) && (!isRecord(value) || isError(value))) return omitValue(isStrict);
    if (ancestors.includes(original)) (visitedSinceCycle ??= new Set()).add(original);
    if (ancestors.length === maxDepth || visitedSinceCycle?.has(original))
      return omitValue(isStrict);
    if (!isStrict && isRecord(value) && mayHoldSecrets(value, ancestors.length > 0)) {
      try {
        return copyValue(original, value, ancestors, true);
      } catch {
        return omitValue(false);
      }
    }
    visitedSinceCycle?.add(original);
    const path = [...ancestors, original];
    return Array.isArray(value)
      ? copyList(value, path, isStrict)
      : copyRecord(value, path, isStrict);
  }

  function copyList(list: unknown[], path: unknown[], isStrict: boolean): Json[] {
    return Array.from(list, (item, index) => {
      const copy = copyMember(item, String(index), path, isStrict);
      const lacksMessage = copy === undefined || (isRecord(copy) && !("message" in copy));
      const message = lacksMessage ? getPublicMessage(item) : undefined;
      if (!lacksMessage || message === undefined) return copy ?? null;
      // The message is copied too, so that it counts toward the limits.
      const withMessage = copyMember({ message }, "", path, isStrict);
      return isRecord(withMessage) ? { ...copy, ...withMessage } : null;
    });
  }

  function copyRecord(record: Record<string, unknown>, path: unknown[], isStrict: boolean): Json {
    const copy: Record<string, Json> = {};
    for (const key of Object.keys(record)) {
      const member = record[key];
      budget.characters -= key.length;
      if (member === undefined || key === "__proto__") continue;
      const memberCopy = copyMember(member, key, path, isStrict);
      if (memberCopy !== undefined) copy[key] = memberCopy;
    }
    return copy;
  }

  return copyValue(source, root, [], false);
}

/** Reports whether `value[key]` is a function. It reads the key, since `in` may miss a proxy's method. */
function hasMethod(value: object, key: string): boolean {
  try {
    return typeof Reflect.get(value, key) === "function";
  } catch {
    // Either a strict proxy lacks the key, or a getter failed. The getter may hide a method, so a
    // key that exists counts as one.
    return key in value;
  }
}
