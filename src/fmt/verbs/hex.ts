// `%x` and `%X` of bytes.

import type { Spec } from "../spec.ts";

export const lowerDigits = "0123456789abcdef";
const upperDigits = "0123456789ABCDEF";

/** The number of bytes that `formatSpacedHex` converts in each call of `String.fromCharCode`. */
const chunkLength = 512;

export function formatHex(bytes: Uint8Array, verb: "x" | "X", spec: Spec): string {
  if (bytes.length === 0) return "";
  const prefix = spec.sharp ? `0${verb}` : "";
  if (spec.space) return formatSpacedHex(bytes, verb === "X" ? upperDigits : lowerDigits, prefix);
  return prefix + (verb === "X" ? bytes.toHex().toUpperCase() : bytes.toHex());
}

/** Returns `prefix` and two of `digits` for each byte, with spaces between the bytes. */
function formatSpacedHex(bytes: Uint8Array, digits: string, prefix: string): string {
  // The separators are written once. Each chunk overwrites only the digits.
  const cell = ` ${prefix}00`;
  const stride = cell.length;
  const units: number[] = [];
  for (let i = 0; i < Math.min(bytes.length, chunkLength) * stride; i++) {
    units.push(cell.charCodeAt(i % stride));
  }
  let text = "";
  for (let start = 0; start < bytes.length; start += chunkLength) {
    const byteCount = Math.min(bytes.length - start, chunkLength);
    for (let i = 0, end = stride; i < byteCount; i++, end += stride) {
      const byte = bytes[start + i] ?? 0;
      units[end - 2] = digits.charCodeAt(byte >> 4);
      units[end - 1] = digits.charCodeAt(byte & 0xf);
    }
    const chunk = String.fromCharCode.apply(null, units);
    text += chunk.slice(start === 0 ? 1 : 0, byteCount * stride);
  }
  return text;
}
