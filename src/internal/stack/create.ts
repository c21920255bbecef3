// The only module that creates a native error. A public function such as `New` ends in
//
//   const pending = preparePendingError(New, { ErrorClass, message });
//   return completePendingError(pending, pending.capture());
//
// and the error's stack starts at the caller of `New`, which is called the stack boundary.
//
// The boundary calls `capture` itself, for two reasons. V8 spends time on every frame between the
// boundary and the capture, and JavaScriptCore drops the frame of a function that ends in a tail
// call. There are two ways to capture:
//
// 1. Pass the boundary to `Error` as `new.target`. V8 and Bun start the stack below that function.
// 2. Make the error with no stack, and then call `Error.captureStackTrace`. That works
//    everywhere, but is slower, and V8 then stores the error as a hash table, which slows `Is`.

import { defineHiddenProperty } from "../protocol/properties.ts";
import { goType } from "../protocol/symbols.ts";
import type { ErrorNode } from "../protocol/node.ts";
import type { GoError } from "../protocol/types.ts";
import { captureStack } from "./frames.ts";
import type { ErrorClass } from "./error-classes.ts";
import {
  getFrameLimit,
  restoreEngineLimit,
  swapEngineLimit,
  dropExtraFrames,
  captureWithinLimit,
} from "./limit.ts";
import { skipsNewTarget } from "./probes.ts";

/**
 * The public function that makes an error, and at whose caller the stack starts. It must be
 * declared with `function`, so that it can be a `new.target`.
 */
export type StackBoundary = (...args: never[]) => unknown;

/** What an error is made of. Only a class from `defineListClass` takes `list`. */
export interface ErrorParts {
  ErrorClass: ErrorClass;
  message: string;
  cause?: object | undefined;
  list?: unknown[];
}

/**
 * A message of this length is set after the error is made, so that the engine does not copy it.
 * Each message of a chain contains all those below it, so copying them would take quadratic time.
 */
export const longMessageLength = 1024;

/** Makes an error that has no stack. */
export function createStacklessError(
  ErrorClass: ErrorClass,
  message: string,
  cause?: object,
  list?: unknown[],
): GoError {
  // Bun's constructor copies the message.
  const constructorMessage = message.length < longMessageLength ? message : undefined;
  const options = cause && { cause };
  // Not `new ErrorClass`: Babel's ES5 classes take the prototype from `this.constructor`, which is `Error`.
  const limit = swapEngineLimit(undefined);
  try {
    const err = (
      list
        ? Reflect.construct(AggregateError, [list, constructorMessage, options], ErrorClass)
        : Reflect.construct(Error, [constructorMessage, options], ErrorClass)
    ) as GoError;
    if (constructorMessage === undefined) defineHiddenProperty(err, "message", message);
    return err;
  } finally {
    restoreEngineLimit(limit);
  }
}

/** An error that is about to get its stack. */
export interface PendingError {
  readonly ErrorClass: ErrorClass;
  /** The error, if it is made first and given its stack by `captureStackTrace`. */
  readonly err: GoError | undefined;
  /** Takes the stack. If `err` is undefined, this also makes and returns the error. */
  readonly capture: () => unknown;
}

/**
 * Prepares an error whose stack starts at the caller of `boundary`. If `boundary` makes errors of several
 * classes, `DefaultClass` is the commonest. Errors of the others need their prototype changed, which is
 * slower.
 */
export function preparePendingError(
  boundary: StackBoundary,
  parts: ErrorParts,
  DefaultClass: ErrorClass = parts.ErrorClass,
): PendingError {
  const { ErrorClass, message, cause, list } = parts;
  const frames = getFrameLimit();
  if (frames === 0)
    return {
      ErrorClass,
      err: createStacklessError(ErrorClass, message, cause, list),
      capture: skipCapture,
    };
  // Some engines write the stack's header at once, so there its name and message must be final.
  const byNewTarget =
    !list && message.length < longMessageLength && canBeNewTarget(boundary, DefaultClass);
  const err = byNewTarget ? undefined : createStacklessError(ErrorClass, message, cause, list);
  // Unlike a closure, a bound function has no frame.
  const capture = err
    ? captureStack.bind(null, err, boundary)
    : Reflect.construct.bind(null, Error, [message, cause && { cause }], boundary);
  return { ErrorClass, err, capture: frames ? captureWithinLimit.bind(null, capture) : capture };
}

const skipCapture = (): undefined => undefined;

/**
 * True if `boundary` can be `new.target`. An error made that way inherits from `boundary.prototype`, so
 * the first call sets that to the prototype of `ErrorClass`. Setting it when the module loads would keep
 * bundlers from dropping an unused function.
 */
function canBeNewTarget(boundary: StackBoundary, ErrorClass: ErrorClass): boolean {
  if (!skipsNewTarget()) return false;
  const isSet = (boundary.prototype as ErrorNode)[goType] !== undefined;
  return isSet || Reflect.set(boundary, "prototype", ErrorClass.prototype);
}

/** Returns the error with its stack. `captured` is what `capture` returned. */
export function completePendingError(
  { ErrorClass, err }: PendingError,
  captured: unknown,
): GoError {
  const completed = err ?? (captured as GoError);
  if (!err && Object.getPrototypeOf(completed) !== ErrorClass.prototype)
    Object.setPrototypeOf(completed, ErrorClass.prototype);
  dropExtraFrames(completed);
  return completed;
}
