import type { TSESLint } from "@typescript-eslint/utils";
import { getErrorfOperands } from "../analyses/operands.ts";
import { createSuggestions, defineRule, type Rule } from "../rule.ts";
import { parseDirectives } from "../syntax/directives.ts";
import { resolveImports } from "../syntax/imports.ts";
import { isNodeType, type Node } from "../syntax/nodes.ts";
import { findVariable } from "../syntax/scope.ts";

export const preferWrapVerb: Rule = defineRule({
  description: "Require %w for an error in Errorf",
  messages: {
    nonWrappingVerb: "`%{{verb}}` hides this error from `errors.Is` and `errors.As`. Use `%w`.",
    suggestion: "Use `%w`.",
  },
  create(context, types, getText) {
    /** Returns what is between the quotes of `node`, or "" unless it is a literal with no `${…}`. */
    function getLiteralSource(node: Node): string {
      const isStatic =
        isNodeType(node, "Literal") ||
        (isNodeType(node, "TemplateLiteral") && !node.expressions[0]);
      return isStatic ? getText(node).slice(1, -1) : "";
    }

    /** Returns the offset of the verb, if the format is a literal and `%w` would print the same. */
    function findVerbOffset(format: Node, index: number): number | undefined {
      const sourceDirectives = parseDirectives(getLiteralSource(format));
      const valueDirectives = parseDirectives(types.getStringLiterals(format)?.[0] ?? "");
      // An escape such as `\x25` gives the value a directive that is not in the source.
      const isSameDirectives =
        sourceDirectives.length === valueDirectives.length &&
        sourceDirectives.every((it, i) => it.text === valueDirectives[i]?.text);
      const directive = isSameDirectives ? sourceDirectives[index] : undefined;
      if (!directive || directive.text.includes("#")) return undefined;
      if (directive.verb === "s" && directive.text.includes("+")) return undefined;
      return format.range[0] + 1 + directive.start + directive.text.length - 1;
    }

    /**
     * Returns a fix that puts `w` at `verbOffset`, and `From` around a `catch` variable.
     * There is none for an error that may be nil, which `%w` would print as `%!w(<nil>)`.
     */
    function createWrapFix(
      operand: Node,
      verbOffset: number | undefined,
    ): TSESLint.ReportFixFunction | undefined {
      const type = types.getType(operand);
      if (verbOffset === undefined) return undefined;
      if (types.isErrorType(type)) {
        return types.isNullableType(type)
          ? undefined
          : (fixer) => fixer.replaceTextRange([verbOffset, verbOffset + 1], "w");
      }
      const imports = resolveImports(context, operand, ["errors.From"]);
      if (!imports) return undefined;
      const [From] = imports.names;
      return (fixer) => [
        ...imports.fix(fixer),
        fixer.replaceTextRange([verbOffset, verbOffset + 1], "w"),
        fixer.replaceText(operand, `${From}(${getText(operand)})`),
      ];
    }

    return {
      CallExpression(call) {
        const operands = getErrorfOperands(types, call);
        for (const { node, verb, format, directive } of operands) {
          if (verb !== "v" && verb !== "s") continue;
          const uses = operands.filter((other) => other.node === node);
          if (uses.some((other) => other.verb === "w")) continue;
          const isError = types.isErrorType(types.getType(node));
          const caught = isNodeType(findVariable(context, node)?.defs[0]?.node, "CatchClause");
          if (!isError && !(caught && types.isUnknownType(types.getType(node)))) continue;
          const verbOffset =
            isError || uses.length === 1 ? findVerbOffset(format, directive) : undefined;
          const suggest = createSuggestions(createWrapFix(node, verbOffset));
          context.report({ node, messageId: "nonWrappingVerb", data: { verb }, suggest });
        }
      },
    };
  },
});
