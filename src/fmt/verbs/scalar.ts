// The verbs for primitives and functions.

import type { Spec } from "../spec.ts";
import { formatFloat } from "./float.ts";
import { formatInteger, isInt } from "./integer.ts";
import { truncateAndPad, padText } from "./layout.ts";
import { formatString } from "./string.ts";

/** Formats a value that is not an object or nil. Returns undefined if `verb` does not apply to it. */
export function formatScalar(value: unknown, verb: string, spec: Spec): string | undefined {
  if (typeof value === "string") {
    const isVerbatim = spec.isPlain && (verb === "s" || verb === "v");
    return isVerbatim ? value : formatString(value, verb, spec);
  }
  if (typeof value === "number") return formatNumber(value, verb, spec);
  if (typeof value === "bigint") return formatInteger(value, verb, spec);
  if (typeof value === "boolean") {
    return verb === "v" || verb === "t" ? padText(value ? "true" : "false", spec) : undefined;
  }
  if (typeof value === "function") {
    return verb === "v" ? padText(`func ${value.name}`.trim(), spec) : undefined;
  }
  return verb === "v" || verb === "s" ? truncateAndPad(String(value), spec) : undefined;
}

function formatNumber(value: number, verb: string, spec: Spec): string | undefined {
  // Integer arithmetic can give -0, so every verb but `%v` first tries it as the integer 0.
  if (!isInt(value) && (value !== 0 || verb === "v")) return formatFloat(value, verb, spec);
  if (spec.isPlain && (verb === "d" || verb === "v")) return `${value}`;
  return formatInteger(value, verb, spec) ?? formatFloat(value, verb, spec);
}
