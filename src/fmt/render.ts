// Turns a list of operands into text, with a format or without.

import { coerceObject } from "../internal/coerce/coerce.ts";
import { getOwnMessage } from "../internal/stack/error-classes.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { appendText, hasDefaultMessage } from "../internal/tree/messages.ts";
import { getParsedFormat } from "./parse-cache.ts";
import { createSpec, maxWidth, type Spec } from "./spec.ts";
import { defaultSpec, formatOperand } from "./verbs/operand.ts";
import { getTypeName } from "./verbs/reflect.ts";
import { formatScalar } from "./verbs/scalar.ts";
import type { WrappedOperand } from "./wrapping.ts";

/**
 * Formats as `Sprintf` does. If `wrapped` is given, `%w` is valid, and each of its operands is
 * pushed to it.
 */
export function renderFormat(
  format: unknown,
  args: readonly unknown[],
  wrapped?: WrappedOperand[],
): string {
  if (typeof format !== "string") return `%!(BADFORMAT ${formatTypedOperands([format, ...args])})`;
  const { directives, tail, hasIndex } = getParsedFormat(format);
  let output = "";
  let argIndex = 0;
  for (const directive of directives) {
    const { text, steps } = directive;
    let { spec } = directive;
    const fastText = steps.length === 0 ? tryFormatFast(args[argIndex], spec, wrapped) : undefined;
    if (fastText !== undefined) {
      if (spec.verb === "w") wrapped?.push({ index: argIndex, value: args[argIndex] });
      output = appendText(output + text, fastText);
      argIndex++;
      continue;
    }

    output += text;
    let hasBadIndex = false;
    for (const step of steps) {
      if (typeof step !== "number") {
        const sizedSpec = applySizeOperand(spec, step, argIndex < args.length && args[argIndex++]);
        if (sizedSpec) spec = sizedSpec;
        else output += step === "width" ? "%!(BADWIDTH)" : "%!(BADPREC)";
      } else if (step >= 1 && step <= args.length) argIndex = step - 1;
      else hasBadIndex = true;
    }

    const { verb } = spec;
    if (verb === "") output += "%!(NOVERB)";
    else if (verb === "%") output += "%";
    else if (hasBadIndex) output += `%!${verb}(BADINDEX)`;
    else if (argIndex >= args.length) output += `%!${verb}(MISSING)`;
    else {
      const isWrap = verb === "w" && wrapped !== undefined;
      const value = isWrap ? coerceObject(args[argIndex]) : args[argIndex];
      if (isWrap) wrapped.push({ index: argIndex, value });
      argIndex++;
      output = appendText(output, formatOperand(value, spec, isWrap));
    }
  }
  output += tail;
  return hasIndex || argIndex >= args.length
    ? output
    : appendText(output, `%!(EXTRA ${formatTypedOperands(args.slice(argIndex))})`);
}

/**
 * The fast path for a string, a number, or a `%w` of an error whose text is just its `message`.
 * Returns undefined for anything else. Nearly all operands are these, and skipping the general
 * dispatch halves the time of a format.
 */
function tryFormatFast(
  operand: unknown,
  spec: Spec,
  wrapped?: WrappedOperand[],
): string | undefined {
  try {
    if (typeof operand === "string" || typeof operand === "number") {
      return formatScalar(operand, spec.verb, spec);
    }
    return spec.verb === "w" && spec.isPlain && wrapped && operand instanceof Error
      ? getPlainMessage(operand)
      : undefined;
  } catch {
    // `formatOperand` will try again, and print what was thrown.
    return undefined;
  }
}

function getPlainMessage(err: ErrorNode & { Format?: unknown }): string | undefined {
  if (err.Format !== undefined || (err.Error ?? getOwnMessage) !== getOwnMessage) return undefined;
  const { message } = err;
  return message && typeof message === "string" && !hasDefaultMessage(err) ? message : undefined;
}

/** Applies the operand of a `*`. Returns undefined unless it is a valid width or precision. */
function applySizeOperand(
  spec: Spec,
  field: "width" | "precision",
  operand: unknown,
): Spec | undefined {
  const size =
    Number.isSafeInteger(operand) || typeof operand === "bigint" ? Number(operand) : Infinity;
  if (Math.abs(size) > maxWidth) return undefined;
  const { verb, flags, width, precision } = spec;
  if (field === "precision") return size < 0 ? undefined : createSpec(verb, flags, width, size);
  return createSpec(
    verb,
    size < 0 ? `-${flags.replaceAll("0", "")}` : flags,
    Math.abs(size),
    precision,
  );
}

/** Lists operands with their types, for a diagnostic. */
function formatTypedOperands(args: readonly unknown[]): string {
  return args.reduce<string>((output, arg, i) => {
    const type = arg === null || arg === undefined ? "" : `${getTypeName(arg)}=`;
    return appendText(output + (i > 0 ? ", " : "") + type, formatOperand(arg, defaultSpec));
  }, "");
}

/** Formats as `Sprint` does, or as `Sprintln` does if `isLine` is true. */
export function renderOperands(args: readonly unknown[], isLine: boolean): string {
  let text = "";
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (i > 0 && (isLine || (typeof arg !== "string" && typeof args[i - 1] !== "string")))
      text += " ";
    text = appendText(text, tryFormatFast(arg, defaultSpec) ?? formatOperand(arg, defaultSpec));
  }
  return isLine ? `${text}\n` : text;
}
