// Operands that have a formatting method.

import { isNativeError } from "../../internal/protocol/guards.ts";
import { getErrorText } from "../../internal/coerce/message.ts";
import { appendText } from "../../internal/tree/messages.ts";
import type { Spec } from "../spec.ts";
import type { Formatter } from "../types.ts";
import { truncateAndPad } from "./layout.ts";
import { RecursionGuard } from "./recursion-guard.ts";
import { hasCustomToString, getCompositeKind } from "./reflect.ts";
import { formatScalar } from "./scalar.ts";
import { createState } from "../../internal/output/format-state.ts";

export type Method = "Format" | "GoString" | "Error" | "String" | "toString";

/** Returns the method that prints `value` under `verb`, in Go's order of preference. */
export function findMethod(value: object, verb: string, spec: Spec): Method | undefined {
  const methods = value as Record<Method, unknown>;
  if (typeof methods.Format === "function") return "Format";
  if (spec.goSyntax) return typeof methods.GoString === "function" ? "GoString" : undefined;
  if (verb !== "v" && verb !== "s" && verb !== "q" && verb !== "x" && verb !== "X")
    return undefined;
  if (typeof methods.Error === "function") return "Error";
  // Only a struct can be an error, and the kind is cheaper to test than the prototype chain.
  const isStruct = getCompositeKind(value) === "struct";
  if (isStruct && isNativeError(value)) return "Error";
  if (typeof methods.String === "function") return "String";
  return isStruct && hasCustomToString(value) ? "toString" : undefined;
}

/**
 * The method calls in progress, across nested calls to this package. 500 of them fit on the call
 * stack, so a deep chain ends in a marker and not in a stack overflow.
 */
const methodCalls = /* @__PURE__ */ new RecursionGuard(500);

/** What the call of a method needs from its caller. */
export interface MethodContext {
  readonly spec: Spec;
  /** Formats a value that `method` threw. Never throws. */
  formatMethodPanic(thrown: unknown, verb: string, method: Method): string;
}

/**
 * Formats `value` by calling `method`. If that throws, the result is what the method had written,
 * followed by a `PANIC` diagnostic.
 */
export function callMethod(
  value: object,
  method: Method,
  verb: string,
  context: MethodContext,
): string {
  const { spec } = context;
  // A `Format` method may print its own value again with another verb or flags; that is not a cycle.
  const marker = methodCalls.enter(value, method === "Format" ? spec : method);
  if (marker) return `%!${verb}(${marker})`;
  let written = "";
  try {
    if (method === "Format") {
      const state = createState(spec, (text) => (written = appendText(written, text)));
      (value as Formatter).Format(state, verb);
      return written;
    }
    const text = getMethodText(value, method);
    return method === "GoString"
      ? truncateAndPad(text, spec)
      : (formatScalar(text, verb, spec) ?? text);
  } catch (thrown) {
    return written + context.formatMethodPanic(thrown, verb, method);
  } finally {
    methodCalls.exit();
  }
}

function getMethodText(value: object, method: Exclude<Method, "Format">): string {
  if (method === "Error") return getErrorText(value);
  const text = (value as Record<Method, () => unknown>)[method]();
  return typeof text === "string" ? text : String(text);
}
