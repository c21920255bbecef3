// Formats one row of a report: its heading, the rest of its message, its frames and a note.

import { isError } from "../protocol/guards.ts";
import { parseStack, selectFrames } from "./frames.ts";
import { formatHeading, getFullText, repeatsChild } from "./heading.ts";
import { formatBlock, toSafeLines } from "./lines.ts";
import type { Row } from "./rows.ts";

// These limits keep one row under 29 kB.
const maxLineLength = 3000;
const maxMessageBytes = 10_000;
const maxFrameBytes = 8000;

/**
 * A wrapper's message that is longer than this is not read. In a chain, the messages share their
 * text in memory until they are read, so reading many huge ones could take all memory.
 */
const maxReadLength = 2_000_000;

/** Reports whether `row` has the same text as its cause. The two then share a row, to show it once. */
export function mergesWithChild(row: Row): boolean {
  return (
    row.note === undefined && getFullText(row.value).length <= maxReadLength && repeatsChild(row)
  );
}

/**
 * Formats `row` together with `mergedRows`, the wrappers above it that have the same text. Leaves out
 * the frames in `shownFrames`, and adds those that it shows.
 */
export function formatRow(row: Row, mergedRows: Row[], shownFrames: Set<string>): string {
  const { branch, indent, index } = mergedRows[0] ?? row;
  const { length } = getFullText(row.value);
  const isTooLong =
    (row.children.length > 0 || row.isRepeated) && length > (index === 0 ? 16 : 1) * maxReadLength;
  let message = isTooLong ? `(a message of ${length} characters)` : formatHeading(row, mergedRows);
  let frames: string[] = [];
  try {
    const rows = row.isRepeated || isTooLong ? mergedRows : [...mergedRows, row];
    // The frames of the innermost error come first.
    const stacks = rows
      .map(({ value }) => value)
      .filter(isError)
      .map(parseStack)
      .reverse();
    for (const { extraLines } of stacks) for (const line of extraLines) message += `\n${line}`;
    frames = selectFrames(stacks, shownFrames).map((frame) => toSafeLines(frame, 1000)[0] ?? "");
  } catch {
    // A getter failed.
  }
  const lines = toSafeLines(message, maxLineLength);
  const firstLine = lines[0] ?? "";
  // Later lines of a message start with ">", but the first has no such mark. So if it could be
  // mistaken for a frame, a branch of the tree or a count, it gets "Error: " in front.
  const isAmbiguous = /^(at |[>…─-╿⠀\p{DI}])/u.test(firstLine);
  const heading = branch + (isAmbiguous ? "Error: " : "") + firstLine;
  const showsMessage = !row.isRepeated || mergedRows.length > 0;
  return (
    (row.isRepeated ? `${heading} (seen before)` : heading) +
    formatBlock(`${indent}  > `, showsMessage ? lines.slice(1) : [], maxMessageBytes) +
    formatBlock(`${indent}    `, frames, maxFrameBytes) +
    (row.note === undefined ? "" : `\n${indent}… ${toSafeLines(row.note, 200)[0] ?? ""}`)
  );
}
