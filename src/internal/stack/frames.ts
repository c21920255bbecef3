// Reads and edits the text of stacks. It knows V8's "at f (file:1:2)", which Bun writes too, and
// the "f@file:1:2" of JavaScriptCore and SpiderMonkey.

import { defineHiddenProperty } from "../protocol/properties.ts";

const isV8Frame = (line: string): boolean => /^\s+at \S/.test(line);
const isAtSignFrame = (line: string): boolean =>
  line.includes("@") && /(\d|@|\[native code\])$/.test(line);

/** Returns the first line of a stack. */
export function formatHeader({ name, message }: Error): string {
  return message ? `${name}: ${message}` : name;
}

/** Gives `err` a stack that is only its header. */
export function omitFrames(err: Error): void {
  // Assigning is faster, but would make an enumerable property where there is none yet.
  if (Object.hasOwn(err, "stack")) err.stack = formatHeader(err);
  else defineHiddenProperty(err, "stack", formatHeader(err));
}

/** Returns the lines of `stack` that are its frames, as the engine wrote them. */
export function getFrames(stack: unknown, message: unknown): string[] {
  if (typeof stack !== "string") return [];
  const text = typeof message === "string" ? message : "";
  // A message may have lines that look like frames. Some libraries add more text, and more frames,
  // after the first ones.
  const start = text ? stack.indexOf(`: ${text}`) : -1;
  const lines = stack.slice(start < 0 ? 0 : start + 2 + text.length).split("\n");
  const atFrames = lines.filter(isV8Frame);
  const frames = atFrames.length > 0 ? atFrames : lines.filter(isAtSignFrame);
  if (start >= 0) return frames;
  const quoted = new Set(text.split("\n"));
  return frames.filter((frame) => !quoted.has(frame));
}

type Capture = (err: Error, boundary: { name: string }) => void;

/** Gives `err` a stack that starts at the caller of `boundary`, whatever `CaptureStacks` says. */
export const captureStack: Capture = (Error as unknown as { captureStackTrace: Capture })
  .captureStackTrace;

/** Returns `stack` with at most `count` frames. */
export function limitFrames(stack: unknown, message: unknown, count: number): unknown {
  const extraFrames = getFrames(stack, message).slice(count).join("\n");
  if (typeof stack !== "string" || !extraFrames) return stack;
  return stack.slice(0, stack.lastIndexOf(extraFrames)).replace(/\n$/, "");
}

const runtimeFrame =
  /[ (@](node|bun|ext|deno|internal|native|self-hosted):|\((native|unknown|<anonymous>|index \d+)\)$|\[native code\]$|^\s+at (<anonymous>|unknown)$|@$/;

/**
 * Matches a frame in the installed errorf package. Once the package is bundled, its frames cannot
 * be told from the user's, and so they show.
 */
const libraryFrame = /[\\/]errorf([@\\/]\d[^\\/]*)?[\\/]dist[\\/](esm|cjs|node)[\\/]/;

/** Reports whether `frame` is neither the runtime's nor the library's. */
export function isUserFrame(frame: string): boolean {
  return !runtimeFrame.test(frame) && !libraryFrame.test(frame);
}
