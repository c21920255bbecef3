// The verbs for strings and bytes. With a precision, each reads only the prefix that it prints.

import {
  decodeUtf8,
  encodeUtf8,
  getSequenceLength,
  readCodePoint,
} from "../../internal/output/utf8.ts";
import type { Spec } from "../spec.ts";
import { formatHex } from "./hex.ts";
import { padText, truncateText } from "./layout.ts";
import { canBackquote, quoteLiteral } from "./quote.ts";

/** Formats a string or bytes as text. Returns undefined if `verb` does not apply to `value`. */
export function formatString(
  value: string | Uint8Array,
  verb: string,
  spec: Spec,
): string | undefined {
  if (verb === "v" && typeof value === "string") verb = spec.goSyntax ? "q" : "s";
  if (verb === "x" || verb === "X")
    return padText(formatHex(takeBytes(value, spec), verb, spec), spec);
  if (verb !== "s" && verb !== "q") return undefined;
  const source = typeof value === "string" ? truncateText(value, spec) : truncateUtf8(value, spec);
  if (verb === "s") return padText(toText(source), spec);
  const isRaw = spec.sharp && canBackquote(source);
  return padText(isRaw ? `\`${toText(source)}\`` : quoteLiteral(source, '"', spec.plus), spec);
}

function toText(source: string | Uint8Array): string {
  return typeof source === "string" ? source : decodeUtf8(source);
}

/** Returns the first `precision` code points of `bytes`. An invalid byte counts as one. */
function truncateUtf8(bytes: Uint8Array, { precision }: Spec): Uint8Array {
  if (precision < 0) return bytes;
  let end = 0;
  for (let count = 0; count < precision && end < bytes.length; count++) {
    end += getSequenceLength(readCodePoint(bytes, end));
  }
  return bytes.subarray(0, end);
}

/** Returns the first `precision` bytes of the UTF-8 of `value`. */
function takeBytes(value: string | Uint8Array, spec: Spec): Uint8Array {
  const bytes = typeof value === "string" ? encodeUtf8(truncateText(value, spec)) : value;
  return spec.precision < 0 ? bytes : bytes.subarray(0, spec.precision);
}
