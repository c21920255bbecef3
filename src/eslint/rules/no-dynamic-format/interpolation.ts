// Finds the text that is interpolated into a format, and rewrites the call to pass it as operands.

import ts from "typescript";
import { joinPartTexts, type FormatPart } from "../../analyses/format-parts.ts";
import type { Types } from "../../compiler/types.ts";
import { parseDirectives } from "../../syntax/directives.ts";
import { getArgumentText } from "../../syntax/expressions.ts";
import type { Context, Node } from "../../syntax/nodes.ts";

/** Returns the parts that may contain a `%`, except those that complete a directive: `%${verb}`. */
export function getUnescapedParts(parts: FormatPart[]): (FormatPart & { node: Node })[] {
  /** Whether the text before the current part ends inside a directive. */
  let isInDirective = false;
  return parts.filter((part): part is FormatPart & { node: Node } => {
    const isReportable = part.node !== undefined && part.isUnescaped && !isInDirective;
    const text = (isInDirective ? "%" : "") + part.text;
    isInDirective = /%[-+#\d.*[\]]*$/.test(text.replaceAll("%%", ""));
    return isReportable;
  });
}

/** Returns code for the format and its arguments, with each unescaped part passed under `%s`. */
export function rewriteFormatArguments(
  context: Context,
  types: Types,
  parts: FormatPart[],
  operands: Node[],
): string | undefined {
  const unescapedParts = new Set<FormatPart>(getUnescapedParts(parts));
  const allDirectives = parseDirectives(joinPartTexts(parts));
  const operandCount = (allDirectives.findLast(({ verb }) => verb !== "%")?.operand ?? -1) + 1;
  const hasDynamicDirective = parts.some(
    (part) => part.node && part.isUnescaped && !unescapedParts.has(part),
  );
  const hasIndex = allDirectives.some(({ text }) => text.includes("["));
  if (hasDynamicDirective || hasIndex || operandCount !== operands.length) return undefined;

  const isTemplate = parts.some((part) => part.node && !unescapedParts.has(part));
  const args: string[] = [];
  let [format, offset, directiveIndex, operandIndex] = ["", 0, 0, 0];

  /** Appends to `args` the operands of the directives that start before `offset`. */
  function appendOperands(): void {
    while ((allDirectives[directiveIndex]?.start ?? Infinity) < offset) {
      const end = (allDirectives[directiveIndex++]?.operand ?? operandIndex - 1) + 1;
      args.push(...operands.slice(operandIndex, end).map((node) => getArgumentText(context, node)));
      operandIndex = end;
    }
  }

  for (const part of parts) {
    if (!part.node) {
      const quoted = JSON.stringify(part.text).slice(1, -1);
      format += isTemplate ? quoted.replace(/`|\$(?=\{)/g, "\\$&") : quoted;
    } else if (!unescapedParts.has(part)) {
      format += `\${${context.sourceCode.getText(part.node)}}`;
    } else {
      const text = getArgumentText(context, part.node);
      const isString = types.hasFlagsInAllMembers(
        types.getType(part.node),
        ts.TypeFlags.StringLike,
      );
      args.push(isString ? text : `String(${text})`);
      format += "%s";
    }
    offset += part.text.length;
    appendOperands();
  }
  return [isTemplate ? `\`${format}\`` : `"${format}"`, ...args].join(", ");
}
