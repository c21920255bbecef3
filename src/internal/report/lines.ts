// Makes users' text safe to show, and short enough.

import { truncateMiddle } from "../output/truncate.ts";
import { getUtf8Length } from "../output/utf8.ts";

// eslint-disable-next-line no-control-regex -- a colour code starts with the escape character
const ansiColourPattern = /\x1b\[[\d;]*m/g;

/** Returns the lines of `text`, without colour codes. A line has at most `maxLength` characters. */
export function toSafeLines(text: string, maxLength: number): string[] {
  // Most texts are one short line of printable ASCII, which needs none of the steps below.
  if (text.length <= maxLength && !/[^ -~]/.test(text)) return [text.trim()];
  return truncateMiddle(text, 100_000)
    .replace(ansiColourPattern, "")
    .trim()
    .split(/\r?\n/)
    .map((line) => truncateMiddle(escapeControls(line.trimEnd()), maxLength));
}

/** Escapes control characters, bidirectional overrides and halves of a character. */
function escapeControls(line: string): string {
  return line.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (char) =>
    char === "\t" ? "  " : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * Joins `lines`, putting a newline and `prefix` before each. Lines that do not fit in `maxBytes` are
 * replaced by a count of them, except that the last line is always kept.
 */
export function formatBlock(prefix: string, lines: string[], maxBytes: number): string {
  if (lines.length === 0) return "";
  const prefixed = lines.map((line) => `\n${prefix}${line}`.trimEnd());
  const last = prefixed.pop() ?? "";
  let remainingBytes = maxBytes - getUtf8Length(last);
  const omittedIndex = prefixed.findIndex((line) => (remainingBytes -= getUtf8Length(line)) < 0);
  if (omittedIndex >= 0)
    prefixed.splice(
      omittedIndex,
      Infinity,
      `\n${prefix}… ${prefixed.length - omittedIndex} more lines`,
    );
  return prefixed.join("") + last;
}
