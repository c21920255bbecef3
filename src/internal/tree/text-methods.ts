// Go's methods by which an object chooses its own text, perhaps to leave out a secret.

import { createState } from "../output/format-state.ts";

interface TextMethods {
  String?: unknown;
  Format?: unknown;
}

/** Reports whether `value` has a `String` or a `Format` method. */
export function hasTextMethod(value: object): boolean {
  const methods: TextMethods = value;
  return typeof methods.String === "function" || typeof methods.Format === "function";
}

/** Returns the result of `value.String()`, or else what `value.Format` writes for `%v`. */
export function callTextMethod(value: object): string {
  const methods: TextMethods = value;
  if (typeof methods.String === "function") return String(methods.String.call(value));
  let text = "";
  const state = createState({ width: -1, precision: -1, flags: "" }, (data) => (text += data));
  (value as { Format(state: object, verb: string): void }).Format(state, "v");
  return text;
}
