// How many frames a stack has: the library's setting, and the engine's.

import { defineHiddenProperty } from "../protocol/properties.ts";
import { limitFrames, omitFrames } from "./frames.ts";

const engine = Error as { stackTraceLimit?: number | undefined };

/** What `CaptureStacks` has set. Without a setting, errors have as many frames as the engine takes. */
let configuredLimit: { frames: number; truncateStack: (err: Error) => void } | undefined;

export function setFrameLimit(frames: number | undefined): void {
  // Defined here, so that a bundle without `CaptureStacks` leaves it out.
  function truncateStack(err: Error): void {
    if (!frames) omitFrames(err);
    else if (!canSetEngineLimit())
      defineHiddenProperty(err, "stack", limitFrames(err.stack, err.message, frames));
  }
  configuredLimit = frames === undefined ? undefined : { frames, truncateStack };
}

export function getFrameLimit(): number | undefined {
  return configuredLimit?.frames;
}

/**
 * Removes the frames of `err` beyond the `CaptureStacks` setting, if the engine has not done so.
 */
export function dropExtraFrames(err: Error): void {
  configuredLimit?.truncateStack(err);
}

let isLimitWritable = true;

/** False if the engine has no limit, or has refused a change to it. */
export function canSetEngineLimit(): boolean {
  return isLimitWritable && engine.stackTraceLimit !== undefined;
}

/**
 * Sets how many frames the engine takes; with undefined it skips the capture altogether. Returns the
 * limit to restore, or undefined if nothing was changed.
 */
export function swapEngineLimit(frames: number | undefined): number | undefined {
  const limit = isLimitWritable ? engine.stackTraceLimit : undefined;
  try {
    if (limit !== undefined) setEngineLimit(frames);
    return limit;
  } catch {
    isLimitWritable = false; // The intrinsics are frozen.
    return undefined;
  }
}

/** Calls `capture` with the library's setting in force, if there is one. */
export function captureWithinLimit(capture: () => unknown): unknown {
  const limit = configuredLimit && swapEngineLimit(configuredLimit.frames);
  try {
    return capture();
  } finally {
    restoreEngineLimit(limit);
  }
}

export function restoreEngineLimit(limit: number | undefined): void {
  if (limit !== undefined) setEngineLimit(limit);
}

/** Of all engines, only JavaScriptCore gives errors a `line`. */
const isJavaScriptCore = "line" in /* @__PURE__ */ new Error();

function setEngineLimit(frames: number | undefined): void {
  // JavaScriptCore stops noticing an assignment once it has compiled it, which would leave every
  // error of the program without a stack. It always notices `Reflect.set`, which is slow on V8.
  if (isJavaScriptCore) Reflect.set(engine, "stackTraceLimit", frames);
  else engine.stackTraceLimit = frames;
}
