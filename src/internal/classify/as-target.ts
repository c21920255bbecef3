import { defineHiddenProperty } from "../protocol/properties.ts";
import { asConverter } from "../protocol/symbols.ts";
import type { ErrorNode } from "../protocol/node.ts";

/**
 * Defines a target for `errors.As` for a Go type that has no class here. `isInstance` implements
 * `instanceof`. For any other error, `As` returns the result of `convert`, unless that is undefined.
 */
export function defineAsTarget<T>(
  name: string,
  isInstance: (value: unknown) => boolean,
  convert: (err: ErrorNode) => T | undefined,
): abstract new () => T {
  function Target(): never {
    throw new TypeError(`${name}: is a target for errors.As, and cannot be constructed`);
  }
  defineHiddenProperty(Target, "name", name);
  defineHiddenProperty(Target, Symbol.hasInstance, isInstance);
  defineHiddenProperty(Target, asConverter, convert);
  return Target as never;
}
