import { defineHiddenProperty } from "../protocol/properties.ts";
import type { ErrorNode } from "../protocol/node.ts";
import type { GoError } from "../protocol/types.ts";
import { createStacklessError } from "../stack/create.ts";
import type { ErrorClass } from "../stack/error-classes.ts";

/**
 * Returns an instance of `Class` with the message and stack of `err`, and with `err` as its cause.
 * `As` returns it for a runtime's error, which lacks Go's methods, such as `Timeout`.
 */
export function createGoMethodAdapter(Class: ErrorClass, err: ErrorNode): GoError {
  const adapter = createStacklessError(Class, String(err.message), err);
  defineHiddenProperty(adapter, "stack", err.stack);
  return adapter;
}
