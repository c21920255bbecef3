import { getSafeText } from "../internal/coerce/message.ts";
import {
  completeBaseStack,
  prepareBaseStack,
  getPatchedStack,
} from "../internal/stack/base-stack.ts";
import { restoreEngineLimit } from "../internal/stack/limit.ts";
import { getClassName, getInspectionView } from "../internal/stack/inspection-view.ts";
import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { getChildren, type Children } from "../internal/tree/children.ts";

// The errors whose `Error` or `Unwrap` method must not be called just now, for one of two reasons.
// The method may be running already: `Error()` may read `message`, whose getter calls `Error()`. Or
// the subclass may not have set its fields yet.
const activeErrorCalls = /* @__PURE__ */ new Set<ErrorNode>();
const activeUnwrapCalls = /* @__PURE__ */ new Set<ErrorNode>();

/** Returns `method(err)`, with `err` in `activeErrors` meanwhile, or `fallback` if it is there already. */
function callUnlessActive<T>(
  activeErrors: Set<ErrorNode>,
  err: ErrorNode,
  method: (err: ErrorNode) => T,
  fallback: T,
): T {
  if (activeErrors.has(err)) return fallback;
  activeErrors.add(err);
  try {
    return method(err);
  } finally {
    activeErrors.delete(err);
  }
}

function callUnwrap(err: ErrorNode): Children {
  return typeof err.Unwrap === "function"
    ? callUnlessActive(activeUnwrapCalls, err, getChildren, null)
    : null;
}

// The accessors are on a class of their own, typed as `Error`, because TypeScript forbids a
// subclass to declare a field such as `name` over an accessor that it can see.
const defineAccessorClass = (): new () => Error =>
  class extends Error {
    override get name(): string {
      return getClassName(this);
    }
    override set name(value: string) {
      defineHiddenProperty(this, "name", value);
    }

    override get message(): string {
      return callUnlessActive(activeErrorCalls, this, getSafeText, "");
    }
    override set message(value: string) {
      defineHiddenProperty(this, "message", value);
    }

    override get stack(): string {
      return getPatchedStack(this) as string;
    }
    override set stack(value: string) {
      defineHiddenProperty(this, "stack", value);
    }

    override get cause(): unknown {
      const wrapped = callUnwrap(this);
      return Array.isArray(wrapped) ? undefined : (wrapped ?? undefined);
    }
    override set cause(value: unknown) {
      defineHiddenProperty(this, "cause", value);
    }

    get errors(): unknown {
      const wrapped = callUnwrap(this);
      return Array.isArray(wrapped) ? wrapped : undefined;
    }
    set errors(value: unknown) {
      defineHiddenProperty(this, "errors", value);
    }

    /** Consoles do not call getters, so they are given a plain error with the same content. */
    [Symbol.for("nodejs.util.inspect.custom")](): Error {
      return getInspectionView(this);
    }
  };
// Bundlers never drop a class that has a computed key, unless a pure call makes it.
const AccessorBase: new () => Error = /* @__PURE__ */ defineAccessorClass();

/**
 * The base class for an error type that is written as in Go, with an `Error` method and perhaps
 * `Unwrap`. Its `message` comes from `Error()`, its `name` from the class, and its `cause` (or
 * `errors`) from `Unwrap()`. Assigning to one of these properties overrides that.
 *
 * ```ts
 * import { Base } from "errorf/errors";
 *
 * class LimitError extends Base {
 *   readonly Max: number;
 *   constructor(Max: number) {
 *     super();
 *     this.Max = Max;
 *   }
 *   Error() {
 *     return `more than ${this.Max}`;
 *   }
 * }
 * console.log(String(new LimitError(3)));
 * // Output:
 * // LimitError: more than 3
 * ```
 */
export abstract class Base extends AccessorBase {
  constructor() {
    const limit = prepareBaseStack();
    try {
      super();
    } finally {
      restoreEngineLimit(limit);
    }
    activeErrorCalls.add(this);
    try {
      completeBaseStack(this, new.target, AccessorBase.prototype as object);
    } finally {
      activeErrorCalls.delete(this);
    }
  }

  /** Returns the message. The base never calls it during construction. */
  abstract Error(): string;
}
