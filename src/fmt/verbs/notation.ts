// Writes a finite, non-negative float in each of Go's notations.

import {
  getBinaryDigits,
  decomposeFloat,
  getDecimalDigits,
  mayBeTie,
  parseExponent,
  parseExponential,
  roundDigits,
  type Digits,
} from "./digits.ts";
import { repeatZero } from "./layout.ts";

/** A float verb in lower case. */
export type Notation = "b" | "e" | "f" | "g" | "x";

/** Formats `x` with no sign or padding. `precision` is -1 for the default. */
export function formatMagnitude(x: number, notation: Notation, precision: number): string {
  const decimalPlaces = precision < 0 ? 6 : precision;
  switch (notation) {
    case "b": {
      const [mantissa, exponent] = decomposeFloat(x);
      return `${mantissa}p${formatExponent(exponent, 1)}`;
    }
    case "x":
      return formatHexadecimal(x, precision);
    case "e": {
      const text = tryToExponential(x, decimalPlaces);
      return text
        ? padExponent(text)
        : formatScientific(roundDigits(getDecimalDigits(x), decimalPlaces + 1), decimalPlaces);
    }
    case "f": {
      const fastText = tryFormatFixed(x, decimalPlaces);
      if (fastText) return fastText;
      const allDigits = getDecimalDigits(x);
      return formatPositional(roundDigits(allDigits, allDigits[1] + decimalPlaces), decimalPlaces);
    }
    case "g":
      return precision < 0 ? formatShortest(x) : formatSignificant(x, precision || 1);
  }
}

/** Formats `x` with the fewest digits that identify it. JavaScript chooses the same digits as Go. */
function formatShortest(x: number): string {
  return (x >= 1e-4 && x < 1e6) || x === 0 ? `${x}` : padExponent(x.toExponential());
}

/** Formats `x` with at most `digitCount` significant digits. */
function formatSignificant(x: number, digitCount: number): string {
  const text = tryToExponential(x, digitCount - 1);
  const digits = text ? parseExponential(text) : roundDigits(getDecimalDigits(x), digitCount);
  const [{ length }, point] = digits;
  return point < -3 || point > digitCount
    ? formatScientific(digits, length - 1)
    : formatPositional(digits, length - point);
}

/**
 * Calls `toExponential`, which saves computing every digit of `x` with BigInt arithmetic. Returns
 * undefined above its limit of 100 `decimalPlaces`, and for a possible tie, which it would round up.
 */
function tryToExponential(x: number, decimalPlaces: number): string | undefined {
  if (decimalPlaces > 100) return undefined;
  const text = x.toExponential(decimalPlaces);
  return mayBeTie(x, decimalPlaces - parseExponent(text)) ? undefined : text;
}

/** Gives a result of `toExponential` the two exponent digits that Go prints. */
function padExponent(text: string): string {
  const last = text.length - 1;
  return text[last - 2] === "e" ? `${text.slice(0, last)}0${text.charAt(last)}` : text;
}

const powersOfTen = [1, 10, 100, 1000, 1e4, 1e5, 1e6];

/**
 * The fast paths of `%f`. They save computing every decimal digit of `x` with BigInt arithmetic,
 * and then rounding that text. Returns undefined if the exact digits are needed, as for a tie.
 */
function tryFormatFixed(x: number, decimalPlaces: number): string | undefined {
  const scale = powersOfTen[decimalPlaces] ?? NaN;
  const scaled = Math.round(x * scale);
  // With up to six decimal places, scale `x`, round it to an integer, and print that as two
  // integers. This saves the call of `toFixed`. Below 1e9 the error of the product is far less than
  // 0.001, so the rounding is correct unless it is that close to a tie.
  if (scaled < 1e9 && Math.abs(scaled - x * scale) < 0.499) {
    const integerPart = (scaled / scale) | 0;
    const fraction = `${(scaled - integerPart * scale) | 0}`;
    return decimalPlaces > 0
      ? `${integerPart}.${repeatZero(decimalPlaces - fraction.length)}${fraction}`
      : `${integerPart}`;
  }
  // Otherwise `toFixed` is correct, with two exceptions. It uses an exponent from 1e21 on, and it
  // rounds a tie up where Go rounds to even.
  return x < 1e21 && decimalPlaces <= 100 && !mayBeTie(x, decimalPlaces)
    ? x.toFixed(decimalPlaces)
    : undefined;
}

function formatExponent(exponent: number, digits: number): string {
  return (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(digits, "0");
}

function formatPositional([digits, point]: Digits, decimalPlaces: number): string {
  const integerPart = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = point > 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  return decimalPlaces > 0 ? `${integerPart}.${fraction.padEnd(decimalPlaces, "0")}` : integerPart;
}

function formatScientific([digits, point]: Digits, decimalPlaces: number): string {
  return `${formatPositional([digits, 1], decimalPlaces)}e${formatExponent(point - 1, 2)}`;
}

function formatHexadecimal(x: number, precision: number): string {
  const [bits, point] =
    precision < 0 ? getBinaryDigits(x) : roundDigits(getBinaryDigits(x), 1 + 4 * precision, 2);
  const hexDigitCount = Math.ceil((bits.length - 1) / 4);
  const digits = BigInt(`0b${bits.padEnd(1 + 4 * hexDigitCount, "0")}`).toString(16);
  return `0x${formatPositional([digits, 1], Math.max(precision, hexDigitCount))}p${formatExponent(point - 1, 2)}`;
}
