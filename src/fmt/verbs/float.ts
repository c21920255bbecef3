// The verbs for floats: their sign, flags and padding.

import type { Spec } from "../spec.ts";
import { padNumber, getSign, repeatZero, getZeroPadWidth } from "./layout.ts";
import { formatMagnitude, type Notation } from "./notation.ts";

/** Formats a float, or returns undefined if the verb is not for floats. */
export function formatFloat(x: number, verb: string, spec: Spec): string | undefined {
  const notation = getNotation(verb);
  if (!notation) return undefined;
  const sign = getSign(x < 0 || Object.is(x, -0), spec);
  if (!isFinite(x)) return padNumber(isNaN(x) ? `${sign}NaN` : `${sign || "+"}Inf`, spec);
  let text = formatMagnitude(Math.abs(x), notation, spec.precision);
  if (spec.sharp && verb !== "b") text = applySharpFlag(text, verb, spec.precision);
  if (verb !== notation && verb !== "v") text = text.toUpperCase();
  return spec.width < 0
    ? sign + text
    : padNumber(sign + repeatZero(getZeroPadWidth(sign, spec) - text.length) + text, spec);
}

function getNotation(verb: string): Notation | undefined {
  if (verb === "f" || verb === "F") return "f";
  if (verb === "v" || verb === "g" || verb === "G") return "g";
  if (verb === "e" || verb === "E") return "e";
  return verb === "x" || verb === "X" ? "x" : verb === "b" ? "b" : undefined;
}

/** Applies the `#` flag: always a point, and for some verbs the trailing zeros too. */
function applySharpFlag(text: string, verb: string, precision: number): string {
  const exponentIndex = text.search(verb === "x" || verb === "X" ? /p/ : /e|$/);
  const mantissa = text.slice(0, exponentIndex);
  const minDigitCount = "vgGx".includes(verb) ? (precision < 0 ? 6 : precision) : 0;
  // As in Go, the x of "0x" counts as a digit.
  const digitCount = mantissa.replace(".", "").replace(/^0+/, "").length || 1;
  return (
    mantissa +
    (mantissa.includes(".") ? "" : ".") +
    repeatZero(minDigitCount - digitCount) +
    text.slice(exponentIndex)
  );
}
