import {
  getEnclosingCondition,
  getNonNilErrors,
  isNilCheckOperand,
} from "../../analyses/conditions.ts";
import { getWrappedOperands } from "../../analyses/operands.ts";
import {
  getUsesSinceWrite,
  getVariableUses,
  isDefinitelyNil,
  isFrameErr,
} from "../../analyses/variable-uses.ts";
import { defineRule, type Rule } from "../../rule.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import { isInvertedCondition } from "./inverted-conditions.ts";

export const noWrongError: Rule = defineRule({
  description: "Disallow using an error that is nil where another one was meant",
  messages: {
    wrongVariable: "`{{name}}` is nil here. Did you mean `{{intended}}`?",
    invertedCondition:
      "`{{name}}` is nil here, and is never read when it is set. Is the condition inverted?",
  },
  create(context, types, getText) {
    /** Returns an error that was assigned since the last use of `tested`, and has not been read. */
    function findUnreadError(tested: Node): Node | undefined {
      const since = getUsesSinceWrite(context, types, tested).at(-1)?.node.range[1] ?? 0;
      // In `if (e1 || e2)`, `e2` counts as read too.
      const until = getEnclosingCondition(tested).range[1];
      const isUnreadWrite = (write: Node): boolean =>
        !getVariableUses(context, types, write).some(
          ({ node: { range }, isRead }) => isRead && range[0] > write.range[0] && range[0] < until,
        );
      return context.sourceCode
        .getScope(tested)
        .references.filter(({ writeExpr }) => writeExpr && !types.isNilExpression(writeExpr))
        .map(({ identifier }) => identifier)
        .filter(({ range }) => range[0] > since && range[0] < tested.range[0])
        .reverse()
        .find((other) => types.isErrorType(types.getDeclaredType(other)) && isUnreadWrite(other));
    }

    /** Returns an error that a test has shown to be non-nil since `node` was last assigned. */
    function findNonNilError(node: Node): Node | undefined {
      const [write] = getUsesSinceWrite(context, types, node);
      const since = write?.writtenValue ? write.node.range[1] : 0;
      return getNonNilErrors(types, node).find(
        (set) => set.range[0] > since && !types.isNilExpression(set),
      );
    }

    /** True for an argument of `Join`, which ignores nil, and for one left to no-wrapped-nil. */
    function isExemptArgument(node: Node): boolean {
      const { parent } = node;
      if (!isNodeType(parent, "CallExpression")) return false;
      return (
        types.getLibraryCallName(parent) === "errors.Join" ||
        getWrappedOperands(types, parent).includes(node)
      );
    }

    return {
      "Identifier, MemberExpression"(node: Node) {
        if (isNodeType(node, "MemberExpression") && !isFrameErr(types, node)) return;
        if (!types.isNilExpression(node) || !types.isErrorType(types.getDeclaredType(node))) return;
        const use = getVariableUses(context, types, node).find((it) => it.node === node);
        if (
          !use?.isRead ||
          use.writtenValue ||
          !isDefinitelyNil(context, types, node) ||
          isExemptArgument(node)
        )
          return;
        const intended = isNilCheckOperand(types, node)
          ? findUnreadError(node)
          : findNonNilError(node);
        const name = getText(node);
        if (intended)
          context.report({
            node,
            messageId: "wrongVariable",
            data: { name, intended: getText(intended) },
          });
        else if (isInvertedCondition(context, types, node))
          context.report({ node, messageId: "invertedCondition", data: { name } });
      },
    };
  },
});
