import { isSentinel } from "../analyses/sentinels.ts";
import { createSuggestions, defineRule, type Rule } from "../rule.ts";
import { getArgumentText } from "../syntax/expressions.ts";
import { isNodeType } from "../syntax/nodes.ts";

export const noSwappedIs: Rule = defineRule({
  description: "Disallow errors.Is with the sentinel first",
  messages: {
    swappedArguments: "`Is` takes the error first and the sentinel second.",
    suggestion: "Swap the arguments.",
  },
  create: (context, types) => ({
    CallExpression(node) {
      const [first, second] = node.arguments;
      if (!first || !second || isNodeType(second, "SpreadElement")) return;
      if (types.getLibraryCallName(node) !== "errors.Is") return;
      if (!isSentinel(types, first) || isSentinel(types, second) || types.isNilExpression(second))
        return;
      const suggest = createSuggestions((fixer) => [
        fixer.replaceText(first, getArgumentText(context, second)),
        fixer.replaceText(second, getArgumentText(context, first)),
      ]);
      context.report({ node, messageId: "swappedArguments", suggest });
    },
  }),
});
