// Makes the stack of an `errors.Base`. A stack begins with a header, "Name: message", but such an
// error has no message until its subclass has set its fields, which is after the stack is taken.
// Node and Deno write the header when the stack is first read, so there it comes out right. On
// other engines it is patched here.

import { defineHiddenProperty } from "../protocol/properties.ts";
import { captureStack, formatHeader, limitFrames } from "./frames.ts";
import { canSetEngineLimit, getFrameLimit, swapEngineLimit, captureWithinLimit } from "./limit.ts";
import { skipsNewTarget, writesHeaderLate } from "./probes.ts";

const stackPatches = /* @__PURE__ */ new WeakMap<Error, () => unknown>();

/** Sets the engine's limit for the call of `super`. Returns the limit to restore. */
export function prepareBaseStack(): number | undefined {
  if (!skipsNewTarget()) return swapEngineLimit(undefined);
  return getFrameLimit() === undefined ? undefined : swapEngineLimit(getFrameLimit());
}

/**
 * Finishes the stack of `err`, whose class is `Class`. `base` is the prototype that has the accessors.
 * Some engines ask `err` for its message during this call.
 */
export function completeBaseStack(err: Error, Class: { name: string }, base: object): void {
  if (!skipsNewTarget()) captureWithinLimit(captureStack.bind(null, err, Class));
  const frames = canSetEngineLimit() ? undefined : getFrameLimit();
  if (writesHeaderLate() && frames === undefined) return;
  copyNameToInstance(err, base);
  // Remove the engine's `stack`, so that the getter of `Base` is used. It must be an inherited getter,
  // because Chromium's console does not call an error's own.
  const descriptor: { get?: (this: Error) => unknown } =
    Object.getOwnPropertyDescriptor(err, "stack") ?? {};
  const engineStack = descriptor.get ? undefined : err.stack;
  delete err.stack;
  stackPatches.set(err, () => {
    const stack = limitFrames(
      descriptor.get?.call(err) ?? engineStack ?? "",
      "",
      frames ?? Infinity,
    );
    // A `prepareStackTrace` hook can make the stack anything.
    if (typeof stack !== "string") return stack;
    return stack.replace(/^[\w$]*(: )?(?=\n|$)/, () => formatHeader(err));
  });
}

/** Returns the stack of `err` with the message in its header, and no more frames than it may have. */
export function getPatchedStack(err: Error): unknown {
  return stackPatches.get(err)?.() ?? Reflect.get(Error.prototype, "stack", err);
}

/**
 * Makes `name` a plain property of `err`, unless a class between it and `base` has its own. A browser
 * calls no getter when it formats an uncaught error for `window.onerror`.
 */
function copyNameToInstance(err: Error, base: object): void {
  let owner: object = err;
  while (!Object.hasOwn(owner, "name")) owner = Object.getPrototypeOf(owner) as object;
  if (owner === base) defineHiddenProperty(err, "name", err.name);
}
