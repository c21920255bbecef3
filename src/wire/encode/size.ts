// Measures and shortens JSON.

import { truncateMiddle } from "../../internal/output/truncate.ts";
import { getUtf8Length } from "../../internal/output/utf8.ts";

/** Returns the size of `value` in bytes of JSON. */
export function measureJson(value: unknown): number {
  return countBytes(JSON.stringify(value));
}

/** Reports whether the JSON of `value` takes at most `maxBytes`. */
export function fitsInBytes(value: unknown, maxBytes: number): boolean {
  const json = JSON.stringify(value);
  // A code unit takes at most 3 bytes, so most texts need no counting.
  return 3 * json.length <= maxBytes || countBytes(json) <= maxBytes;
}

function countBytes(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? getUtf8Length(text) : text.length; // ASCII needs no counting.
}

/** Returns the size in bytes up to which a message or a field is never truncated. */
export function getShortLimit(maxBytes: number): number {
  return Math.max(48, Math.min(200, Math.floor(maxBytes / 16)));
}

/** Returns `text`, without its middle if its JSON is over `maxBytes`. Splits no character. */
export function truncateText(text: string, maxBytes: number): string {
  for (let length = Math.min(text.length, maxBytes); ;) {
    const truncated = truncateMiddle(text, length);
    const size = measureJson(truncated);
    if (size <= maxBytes || length === 0) return truncated;
    length = Math.floor((length * maxBytes) / size);
  }
}
