// Reads and defines properties without running users' getters or setters.

import { isObject } from "./guards.ts";

/** Reports whether `value` is an object literal of any realm, or has no prototype. Never throws. */
export function isPlainObject(value: unknown): value is object {
  try {
    if (!isObject(value)) return false;
    const prototype: unknown = Object.getPrototypeOf(value);
    return prototype === null || Object.getPrototypeOf(prototype) === null;
  } catch {
    return false; // A revoked proxy.
  }
}

/** Returns the values of the own properties of `object` under `keys`. A getter gives undefined. */
export function getDataValues(object: object, keys: string[] = Object.keys(object)): unknown[] {
  return keys.map((key): unknown => Object.getOwnPropertyDescriptor(object, key)?.value);
}

/** Sets a property as `Error` sets its own: writable, but not enumerable. */
export function defineHiddenProperty(target: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
}
