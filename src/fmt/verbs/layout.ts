// Applies a directive's width and precision. As in Go, both count code points.

import type { Spec } from "../spec.ts";

/** Pads `text` to `spec.width`. */
export function padText(text: string, spec: Spec, padsWithZeros: boolean = spec.zero): string {
  // A code point is at most two code units, so a text this long needs no padding. Returning now
  // saves counting its code points, as it does for every directive that has no width.
  if (text.length >= 2 * spec.width) return text;
  return addPadding(text, spec.width - countCodePoints(text), spec, padsWithZeros);
}

/**
 * Like `padText` with spaces, for a number. Each of its characters is one code unit, so its
 * `length` is its width, which saves counting code points.
 */
export function padNumber(text: string, spec: Spec): string {
  return addPadding(text, spec.width - text.length, spec, false);
}

function addPadding(text: string, padLength: number, spec: Spec, padsWithZeros: boolean): string {
  if (padLength <= 0) return text;
  const padding =
    padsWithZeros && !spec.minus ? repeatZero(padLength) : repeatCached(" ", padLength, spaceRuns);
  return spec.minus ? text + padding : padding + text;
}

/** Runs of under 32 characters, by length. They save padding a call of `repeat` and a new string. */
const spaceRuns: string[] = [];
const zeroRuns: string[] = [];

function repeatCached(char: string, count: number, runs: string[]): string {
  if (count <= 0) return "";
  return count < 32 ? (runs[count] ??= char.repeat(count)) : char.repeat(count);
}

export function repeatZero(count: number): string {
  return repeatCached("0", count, zeroRuns);
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++)
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

/** Returns the first `precision` code points of `text`. */
export function truncateText(text: string, { precision }: Spec): string {
  if (precision < 0 || text.length <= precision) return text;
  let end = 0;
  for (let count = 0; count < precision && end < text.length; count++) {
    end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  }
  return text.slice(0, end);
}

/** Truncates and pads `text`, as `%s` does. */
export function truncateAndPad(text: string, spec: Spec): string {
  return padText(truncateText(text, spec), spec);
}

/** Returns the sign that precedes a number's digits. */
export function getSign(isNegative: boolean, spec: Spec): string {
  return isNegative ? "-" : spec.plus ? "+" : spec.space ? " " : "";
}

/** Returns the width that the `0` flag pads the digits after `sign` to, or 0 without that flag. */
export function getZeroPadWidth(sign: string, spec: Spec): number {
  return spec.zero && !spec.minus ? spec.width - sign.length : 0;
}
