import { isScalar } from "../../internal/output/utf8.ts";
import type { Spec } from "../spec.ts";
import { padText, padNumber, getSign, repeatZero, getZeroPadWidth } from "./layout.ts";
import { isPrintable } from "./printable.ts";
import { quoteLiteral } from "./quote.ts";

/** Returns the radix that `verb` prints in, or 0 if it prints no digits. */
function getRadix(verb: string): number {
  if (verb === "d" || verb === "v") return 10;
  if (verb === "x" || verb === "X") return 16;
  return verb === "o" || verb === "O" ? 8 : verb === "b" ? 2 : 0;
}

/** Reports whether `value` is a number that `%v` and `%T` treat as Go's `int`. */
export function isInt(value: unknown): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}

/** Formats an integer, or returns undefined if the verb is not for integers. */
export function formatInteger(n: number | bigint, verb: string, spec: Spec): string | undefined {
  const radix = getRadix(verb);
  if (radix) return formatInRadix(n, radix, verb, spec);
  if (verb !== "c" && verb !== "q" && verb !== "U") return undefined;
  const code = Number(n);
  const char = isScalar(code) ? String.fromCodePoint(code) : "\ufffd";
  if (verb === "c") return padText(char, spec);
  if (verb === "q") return padText(quoteLiteral(char, "'", spec.plus), spec);
  const digits = (n < 0 ? BigInt.asUintN(64, BigInt(n)) : n)
    .toString(16)
    .padStart(Math.max(spec.precision, 4), "0");
  const quotedChar = spec.sharp && isPrintable(code) ? ` '${char}'` : "";
  return padText(`U+${digits.toUpperCase()}${quotedChar}`, spec, false);
}

function formatInRadix(n: number | bigint, radix: number, verb: string, spec: Spec): string {
  if (spec.precision === 0 && !n) return padText("", spec, false);
  const sign = getSign(n < 0, spec);
  const minDigitCount = spec.precision < 0 ? getZeroPadWidth(sign, spec) : spec.precision;
  const magnitude = n < 0 ? -n : n;
  // For decimal, a template saves the call of `toString` and its handling of a radix.
  let digits = radix === 10 ? `${magnitude}` : magnitude.toString(radix);
  // This saves a call of `padStart`: most numbers need no zeros, and short runs are cached.
  if (digits.length < minDigitCount) digits = repeatZero(minDigitCount - digits.length) + digits;
  if (verb === "X") digits = digits.toUpperCase();
  if (spec.sharp && radix !== 10) {
    digits = radix === 8 ? digits.replace(/^0?/, "0") : `0${verb}${digits}`;
  }
  return padNumber(verb === "O" ? `${sign}0o${digits}` : sign + digits, spec);
}
