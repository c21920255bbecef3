// Encodes and decodes UTF-8. Jest's jsdom environment has no TextEncoder or TextDecoder, and
// TextDecoder replaces a truncated sequence with one U+FFFD where Go counts each byte.

import { CodeUnitBuilder } from "./code-unit-builder.ts";

const replacementCodePoint = 0xfffd;

/** Reports whether UTF-8 can encode `code`. */
export function isScalar(code: number): boolean {
  return (code >= 0 && code < 0xd800) || (code > 0xdfff && code <= 0x10ffff);
}

/** Returns the number of bytes in the UTF-8 sequence for `code`, or 1 for an invalid byte's -1. */
export function getSequenceLength(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** Returns the length of `text` in UTF-8. */
export function getUtf8Length(text: string): number {
  // For ASCII, the test is several times faster than the loop.
  if (!/[^\0-\x7f]/.test(text)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code > 0xffff) index++;
    length += getSequenceLength(code);
  }
  return length;
}

/** Returns the UTF-8 of `text`, with U+FFFD for a lone surrogate. */
export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(getUtf8Length(text));
  for (let index = 0, offset = 0; index < text.length; index++) {
    let code = text.codePointAt(index) ?? 0;
    if (code > 0xffff) index++;
    else if (!isScalar(code)) code = replacementCodePoint;
    let remaining = getSequenceLength(code) - 1;
    bytes[offset++] = remaining === 0 ? code : (0xff80 >> remaining) | (code >> (6 * remaining));
    while (remaining-- > 0) bytes[offset++] = 0x80 | ((code >> (6 * remaining)) & 0x3f);
  }
  return bytes;
}

/** Returns the code point whose sequence starts at `offset`, or -1 if the sequence is invalid. */
export function readCodePoint(bytes: Uint8Array, offset: number): number {
  const lead = bytes[offset] ?? 0;
  return lead < 0x80 ? lead : readMultibyteSequence(bytes, offset, lead);
}

// Separate from `readCodePoint`, so that the engine inlines the ASCII case into each loop.
function readMultibyteSequence(bytes: Uint8Array, offset: number, lead: number): number {
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 4 || offset + length > bytes.length) return -1;
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const continuation = bytes[offset + i] ?? 0;
    if (continuation >> 6 !== 2) return -1;
    code = (code << 6) | (continuation & 0x3f);
  }
  return isScalar(code) && getSequenceLength(code) === length ? code : -1;
}

/** Decodes `bytes`, with U+FFFD for each invalid byte. */
export function decodeUtf8(bytes: Uint8Array): string {
  const builder = new CodeUnitBuilder();
  for (let offset = 0, { length } = bytes; offset < length;) {
    const code = readCodePoint(bytes, offset);
    if (code >= 0 && code < 0x80) offset = builder.appendAscii(bytes, offset);
    else {
      builder.appendCodePoint(code < 0 ? replacementCodePoint : code);
      offset += getSequenceLength(code);
    }
  }
  return builder.build();
}
