// The parser of format strings.

import { createSpec, maxWidth, type Spec } from "./spec.ts";

/**
 * An operation on the operand list that precedes a directive's verb. A number is an explicit index,
 * `[n]`, and is below 1 if it is invalid. A string is a `*`, which consumes an operand as that field.
 */
export type OperandStep = number | "width" | "precision";

/** A `%` directive and the text before it. */
export interface Directive {
  readonly text: string;
  readonly spec: Spec;
  /** The steps that run before the verb consumes its operand, in order. */
  readonly steps: readonly OperandStep[];
}

export interface ParsedFormat {
  readonly directives: readonly Directive[];
  /** The text after the last directive. */
  readonly tail: string;
  /** Whether any directive has an explicit index. If so, unused operands are not reported. */
  readonly hasIndex: boolean;
}

/** Reports whether `digits` is too large. Go tests before each digit, so the last one is ignored. */
function exceedsMaxWidth(digits: string): boolean {
  return Number(digits.slice(0, -1)) > maxWidth;
}

/** Splits `format` into directives. A malformed directive is kept, and gives a diagnostic later. */
export function parseFormat(format: string): ParsedFormat {
  const directives: Directive[] = [];
  let offset = 0;
  let steps: OperandStep[] = [];
  /** Whether the last token was a well-formed index. */
  let isAfterIndex = false as boolean;

  function consumeMatch(pattern: RegExp): string {
    pattern.lastIndex = offset;
    const text = pattern.exec(format)?.[0] ?? "";
    offset += text.length;
    return text;
  }

  function consumeIndex(): void {
    // An unclosed bracket is an invalid index by itself, and so is that of a final "[]".
    const text = consumeMatch(/\[(?!\]$)[^\]]*\]|\[/y);
    const digits = text.slice(1, -1);
    isAfterIndex = /^\d+$/.test(digits) && !exceedsMaxWidth(digits);
    if (text) steps.push(isAfterIndex ? Number(digits) : 0);
  }

  function consumeSize(field: "width" | "precision", defaultSize: number): number {
    consumeIndex();
    const text = consumeMatch(/\*|\d+/y);
    if (text === "") return defaultSize;
    if (text === "*") {
      steps.push(field);
      isAfterIndex = false;
      return -1;
    }
    if (exceedsMaxWidth(text)) offset = format.length;
    return Number(text);
  }

  for (let start; (start = format.indexOf("%", offset)) >= 0; steps = []) {
    const text = format.slice(offset, start);
    offset = start + 1;
    const flags = consumeMatch(/[-+# 0]+/y);
    const width = consumeSize("width", -1);
    const dot = consumeMatch(/\.(?!$)/y);
    // An index must immediately precede a `*` or the verb.
    if (isAfterIndex && (width >= 0 || dot)) steps.push(0);
    const precision = dot ? consumeSize("precision", 0) : -1;
    if (!isAfterIndex) consumeIndex();
    const verb = consumeMatch(/./suy);
    directives.push({ text, spec: createSpec(verb, flags, width, precision), steps });
  }
  const hasIndex = directives.some((d) => d.steps.some((step) => typeof step === "number"));
  return { directives, tail: format.slice(offset), hasIndex };
}
