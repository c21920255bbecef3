import { New } from "../errors/index.ts";
import { Sprint } from "../fmt/index.ts";
import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import { coerceObject } from "../internal/coerce/coerce.ts";
import { createStacklessError } from "../internal/stack/create.ts";
import { defineWrapperClass } from "../internal/stack/error-classes.ts";
import { captureStack } from "../internal/stack/frames.ts";
import { isError } from "../internal/protocol/guards.ts";

/** On a thrown error: what `recover` returns for it, in any copy of the package. */
export const recoveredAs: unique symbol = Symbol.for("errorf.recoveredAs");

const Panic = /* @__PURE__ */ defineWrapperClass("panic", { name: "panic" });

/** Creates the error that a panic throws. It wraps an error, or the conversion of any other object. */
export function createPanic(value: unknown): Error {
  const payload = value ?? New("panic called with nil argument");
  const operand = coerceObject(payload);
  const err = createStacklessError(Panic, Sprint(operand), isError(operand) ? operand : undefined);
  defineHiddenProperty(err, "value", payload);
  defineHiddenProperty(err, recoveredAs, payload);
  return err;
}

/** Returns what was given to `panic`, or `thrown` itself if it is no panic. */
export function getPanicValue(thrown: unknown): unknown {
  return isError(thrown) && recoveredAs in thrown ? thrown[recoveredAs] : thrown;
}

/**
 * Throws an `Error` named "panic", for which `recover` returns `value`. If `value` is an error, the
 * panic has its message and wraps it, so `Is` and `As` find it. Any other object goes through
 * `errors.From` first. A panic has a stack even after `CaptureStacks(false)`.
 */
export function panic(value: unknown): never {
  const err = createPanic(value);
  captureStack(err, panic);
  throw err;
}
