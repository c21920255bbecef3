import { getPathConditions, isNilCheckOperand } from "../analyses/conditions.ts";
import { getErrorfOperands, getWrappedOperands } from "../analyses/operands.ts";
import { getUsesSinceWrite, isDefinitelyNil, isFrameErr } from "../analyses/variable-uses.ts";
import { defineRule, type Rule } from "../rule.ts";
import { getEnclosingLoop, hasExitAfterNode } from "../syntax/control-flow.ts";
import { findOccurrences } from "../syntax/equality.ts";
import { unwrapExpression } from "../syntax/expressions.ts";
import { getLastName } from "../syntax/names.ts";
import { containsNode, getEnclosingFunction, isNodeType, type Node } from "../syntax/nodes.ts";

/** The name of an accessor, which returns an existing error. */
const accessorNamePattern =
  /(Err(or)?|Cause|Unwrap|Join)$|^\$?(err|error|As|at|pop|shift|get|find)$/;

/** Returns the call whose result `node` is, or is a part of. */
function findSourceCall(node: Node): Node | undefined {
  const value = unwrapExpression(node);
  if (isNodeType(value, "AwaitExpression")) return findSourceCall(value.argument) ?? value;
  if (isNodeType(value, "MemberExpression") && value.computed) return findSourceCall(value.object);
  return isNodeType(value, "CallExpression") ? value : undefined;
}

export const noWrappedNil: Rule = defineRule({
  description: "Disallow wrapping an error that is nil, or that nothing has checked",
  messages: {
    nilOperand: "`{{name}}` is nil here, so there is nothing to wrap.",
    uncheckedOperand:
      "`{{name}}` may be nil, and `%w` would turn that success into a failure. Check it.",
  },
  create(context, types, getText) {
    /**
     * Reports whether `call` only returns an existing error, as `context.Err(signal)` and
     * `errors.Join(...errs)` do. An earlier test may have shown that it is not nil.
     */
    function isAccessorCall(call: Node): boolean {
      if (!isNodeType(call, "CallExpression")) return false;
      return (
        accessorNamePattern.test(getLastName(call.callee)) ||
        getPathConditions(call).some(([test]) => findOccurrences(context, test, call).length > 0)
      );
    }

    /** Reports whether `node` is the error of a call, and nothing has tested it for nil. */
    function isUncheckedError(node: Node): boolean {
      const type = types.getType(node);
      if (!types.isErrorType(type) || !types.isNullableType(type)) return false;
      const call = findSourceCall(node);
      if (call) return !isAccessorCall(call);
      const [write, ...others] = getUsesSinceWrite(context, types, node);
      if (!write) return isFrameErr(types, node) && getPathConditions(node).length === 0;
      const source = write.writtenValue && findSourceCall(write.writtenValue);
      if (!source || others.length > 0 || isAccessorCall(source)) return false;
      if (write.writtenValue && isNilCheckOperand(types, write.writtenValue)) return false;
      // A retry loop exits early on success, so the code after it has a failure.
      const loop = getEnclosingLoop(write.node);
      if (loop && !containsNode(loop, node) && hasExitAfterNode(context, loop, write.node))
        return false;
      // Any test since the assignment may imply a failure, such as a test of the result's value.
      const isTested = getPathConditions(node).some(
        ([test]) => test.range[1] > write.node.range[0],
      );
      return !isTested && getEnclosingFunction(write.node) === getEnclosingFunction(node);
    }

    return {
      CallExpression(call) {
        // Only `%w` needs a check first, because the `Wrap` functions return nil for nil.
        const formatted = getErrorfOperands(types, call).map(({ node }) => node);
        for (const node of new Set(getWrappedOperands(types, call))) {
          const data = { name: getText(node) };
          if (isDefinitelyNil(context, types, node))
            context.report({ node, messageId: "nilOperand", data });
          else if (formatted.includes(node) && isUncheckedError(node))
            context.report({ node, messageId: "uncheckedOperand", data });
        }
      },
    };
  },
});
