import { setFrameLimit } from "../internal/stack/limit.ts";

/**
 * Sets how many stack frames this library's errors keep. A number is the most that they keep, false
 * means none, and true means as many as any other error. Fewer frames are faster, and with 1 a
 * `Report` still has the line of every wrap. Panics always keep their frames.
 */
export function CaptureStacks(frames: boolean | number): void {
  if (typeof frames === "number" && !(frames >= 0 && Math.floor(frames) === frames)) {
    throw new RangeError(
      `errors.CaptureStacks: frames must be a non-negative integer, got ${frames}`,
    );
  }
  setFrameLimit(typeof frames === "number" ? frames : frames ? undefined : 0);
}
