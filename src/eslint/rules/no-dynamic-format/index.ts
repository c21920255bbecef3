import { joinPartTexts, parseFormatParts, type FormatPart } from "../../analyses/format-parts.ts";
import { resolveValue } from "../../analyses/values.ts";
import { createSuggestions, defineRule, type Rule } from "../../rule.ts";
import { parseDirectives } from "../../syntax/directives.ts";
import { getNames } from "../../syntax/names.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import { getUnescapedParts, rewriteFormatArguments } from "./interpolation.ts";

export const noDynamicFormat: Rule = defineRule({
  description: "Disallow text that is not constant in a format",
  messages: {
    dynamicFormat:
      "A `%` in this text would be read as a verb. Pass the text as an argument for `%s`.",
    suggestion: "Pass it under `%s`.",
  },
  create(context, types) {
    /** Reports whether the interpolated text is itself a format: `Errorf(format + ": %w", a, err)`. */
    function isNestedFormat(parts: FormatPart[], operands: Node[]): boolean {
      if (operands.length === 0) return false;
      if (parts.length === 1 || operands.some((node) => isNodeType(node, "SpreadElement")))
        return true;
      const operandIndexes = parseDirectives(joinPartTexts(parts)).map(
        ({ operand }) => operand ?? -1,
      );
      const hasFormatName = ({ node }: { node: Node }): boolean =>
        getNames(context, node).some((name) => /format|fmt|template|pattern/i.test(name));
      return (
        operands.length > Math.max(-1, ...operandIndexes) + 1 &&
        getUnescapedParts(parts).some(hasFormatName)
      );
    }

    /** Returns the code that replaces the format and the arguments after it. */
    function getFixedArguments(
      format: Node,
      sourceText: string,
      operands: Node[],
    ): string | undefined {
      const parts = parseFormatParts(context, types, format);
      const hasPercent = joinPartTexts(
        parseFormatParts(context, types, resolveValue(context, format)),
      ).includes("%");
      if (operands.length === 0 && !hasPercent) return `"%s", ${sourceText}`;
      return parts.length > 1 ? rewriteFormatArguments(context, types, parts, operands) : undefined;
    }

    return {
      CallExpression(call) {
        const index = types.findFormatParameter(call)?.index ?? Infinity;
        const [node, ...operands] = call.arguments.slice(index);
        if (
          !node ||
          call.arguments.slice(0, index + 1).some((it) => isNodeType(it, "SpreadElement"))
        )
          return;
        const format = types.getStringLiterals(node) ? node : resolveValue(context, node);
        const parts = parseFormatParts(context, types, format);
        const hasUnescapedText =
          operands.length > 0
            ? getUnescapedParts(parts).length > 0
            : parts.some((part) => part.node && part.isUnescaped);
        if (!hasUnescapedText || isNestedFormat(parts, operands)) return;
        // TypeScript's nodes, unlike ESLint's, include the parentheses around an argument.
        const argumentNodes = types.nodes.get(call).arguments;
        const range: [number, number] = [
          argumentNodes[index]?.getStart() ?? 0,
          argumentNodes.at(-1)?.end ?? 0,
        ];
        const text = getFixedArguments(node, context.sourceCode.text.slice(...range), operands);
        const suggest = createSuggestions(text && ((fixer) => fixer.replaceTextRange(range, text)));
        context.report({ node, messageId: "dynamicFormat", suggest });
      },
    };
  },
});
