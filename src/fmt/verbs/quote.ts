// Go's string and rune literals, for `%q`.

import { CodeUnitBuilder } from "../../internal/output/code-unit-builder.ts";
import { getSequenceLength, isScalar, readCodePoint } from "../../internal/output/utf8.ts";
import { lowerDigits } from "./hex.ts";
import { isPrintable } from "./printable.ts";

const backslash = 0x5c;

/** Returns the code point at `index`, or -1 if `source` has an invalid byte there. */
function getCodePoint(source: string | Uint8Array, index: number): number {
  return typeof source === "string"
    ? (source.codePointAt(index) ?? 0)
    : readCodePoint(source, index);
}

/** Returns the number of elements that `code` occupies in `source`. */
function getEncodedLength(source: string | Uint8Array, code: number): number {
  return typeof source === "string" ? (code > 0xffff ? 2 : 1) : getSequenceLength(code);
}

/** Reports whether `source` can be written between backquotes. */
export function canBackquote(source: string | Uint8Array): boolean {
  for (let index = 0; index < source.length;) {
    const code = getCodePoint(source, index);
    const isControl = (code < 0x20 && code !== 9) || code === 0x7f;
    if (isControl || code === 0x60 || code === 0xfeff || !isScalar(code)) return false;
    index += getEncodedLength(source, code);
  }
  return true;
}

/** Returns `source`, a string or UTF-8, as a Go literal between two `delimiter`s. */
export function quoteLiteral(
  source: string | Uint8Array,
  delimiter: string,
  asciiOnly: boolean,
): string {
  if (typeof source === "string" && delimiter === '"') {
    // Most strings are printable ASCII with nothing to escape. The test saves copying them.
    if (!/[^ !#-[\]-~]/.test(source)) return `"${source}"`;
    if (matchesJsonLiteral(source, asciiOnly)) return JSON.stringify(source);
  }
  const delimiterCode = delimiter.charCodeAt(0);
  const builder = new CodeUnitBuilder();
  builder.appendUnit(delimiterCode);
  for (let index = 0, { length } = source; index < length;) {
    const code = getCodePoint(source, index);
    if (code === delimiterCode || code === backslash) builder.appendUnit(backslash);
    if (code < 0) appendEscape(builder, "x", source[index] as number, 2);
    else if (isUnescaped(code, asciiOnly)) builder.appendCodePoint(code);
    else if (code >= 7 && code <= 13) appendEscape(builder, "abtnvfr".charAt(code - 7), 0, 0);
    else if (code < 0x80) appendEscape(builder, "x", code, 2);
    else if (code <= 0xffff) appendEscape(builder, "u", code, 4);
    else appendEscape(builder, "U", code, 8);
    index += getEncodedLength(source, code);
  }
  builder.appendUnit(delimiterCode);
  return builder.build();
}

/**
 * Reports whether JSON's literal for `text` is the same as Go's. It is for nearly all text, and
 * `JSON.stringify` is several times faster than the loop in `quoteLiteral`.
 */
function matchesJsonLiteral(text: string, asciiOnly: boolean): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code > 0xffff) index++;
    if (!isUnescaped(code, asciiOnly) && code !== 9 && code !== 10 && code !== 13) return false;
  }
  return true;
}

function isUnescaped(code: number, asciiOnly: boolean): boolean {
  return (code < 0x80 || !asciiOnly) && isPrintable(code);
}

/** Appends a backslash, `letter`, and `digitCount` hexadecimal digits of `value`. */
function appendEscape(
  builder: CodeUnitBuilder,
  letter: string,
  value: number,
  digitCount: number,
): void {
  builder.appendUnit(backslash);
  builder.appendUnit(letter.charCodeAt(0));
  for (let shift = 4 * (digitCount - 1); shift >= 0; shift -= 4) {
    builder.appendUnit(lowerDigits.charCodeAt((value >> shift) & 0xf));
  }
}
