// Selects the lines of an error's stack that a report shows, to say where the error was made.

import type { ErrorNode } from "../protocol/node.ts";
import { getFrames, isUserFrame } from "../stack/frames.ts";
import { getSourceObject } from "../tree/adapter.ts";

/** The parts of one error's stack. */
export interface ParsedStack {
  /** The frames, as the engine wrote them. Those of an adapter's source come first. */
  readonly frames: string[];
  /**
   * The lines that are neither the header nor frames: the file, line and code that Node puts above a
   * syntax error, and a "Caused by:" or the like that a library has added.
   */
  readonly extraLines: string[];
}

export function parseStack(err: ErrorNode): ParsedStack {
  const { stack, message } = err;
  const frames = getFrames(stack, message);
  const isReadable = typeof stack === "string" && stack.length <= 100_000;
  const extraLines = isReadable ? getExtraLines(stack, frames, String(message)) : [];
  const source = getSourceObject(err);
  return {
    frames: source ? [...getFrames(source.stack, source.message), ...frames] : frames,
    extraLines,
  };
}

function getExtraLines(stack: string, frames: string[], message: string): string[] {
  const excerpt = /^.+:\d+\n.*\n.*(?=\n+\w*Error\b)/.exec(stack)?.[0].split("\n") ?? [];
  const tail = frames[0] ? stack.slice(stack.indexOf(frames[0])) : "";
  // Nearly every stack ends in just its frames, and then needs no second split.
  const framesLength = frames.reduce((length, frame) => length + frame.length + 1, 0);
  const added =
    tail.length < framesLength
      ? []
      : tail.split("\n").filter((line) => line && !frames.includes(line));
  return excerpt.concat(added).filter((line) => !message.includes(line));
}

const isOutsidePackages = (frame: string): boolean => !/[\\/]node_modules[\\/]/.test(frame);

/**
 * Returns the user's frames to show of `stacks`, and adds them to `shownFrames`. A frame that is there
 * already is left out, unless it is the first of its stack.
 *
 * Consecutive frames inside node_modules are collapsed into the first and a count. That is not done if
 * every frame is in node_modules, since the program itself is then installed there.
 */
export function selectFrames(stacks: ParsedStack[], shownFrames: Set<string>): string[] {
  const selections = stacks.map(({ frames }) => {
    const selected: string[] = [];
    for (const frame of frames) {
      if ((selected.length > 0 && shownFrames.has(frame)) || !isUserFrame(frame)) continue;
      shownFrames.add(frame);
      selected.push(frame);
    }
    return selected;
  });
  const shouldCollapse = shownFrames.values().some(isOutsidePackages);
  const lines: string[] = [];
  for (const frames of selections) {
    let runLength = 0;
    for (const frame of frames) {
      runLength = shouldCollapse && !isOutsidePackages(frame) ? runLength + 1 : 0;
      if (runLength > 2) lines.pop();
      lines.push(runLength > 1 ? `… ${runLength - 1} more in node_modules` : frame.trim());
    }
  }
  return lines;
}
