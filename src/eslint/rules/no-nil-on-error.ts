import { getNonNilErrors, getPathConditions } from "../analyses/conditions.ts";
import { getUsesSinceWrite, getVariableUses } from "../analyses/variable-uses.ts";
import { defineRule, type Rule } from "../rule.ts";
import { getErrorExpression, unwrapExpression } from "../syntax/expressions.ts";
import { getEnclosingFunction, isFunction, isNodeType, type Node } from "../syntax/nodes.ts";

export const noNilOnError: Rule = defineRule({
  description: "Disallow returning nil while an error is set and unexamined",
  messages: {
    swallowedError:
      "`{{name}}` is set here, but nil is returned. Return the error, or examine it first.",
  },
  create(context, types) {
    /** Reports whether the nil check `checked` is the only use of this error before `exit`. */
    function isUnexaminedError(checked: Node, exit: Node): boolean {
      const uses = getVariableUses(context, types, checked);
      const later = uses.slice(uses.findIndex((use) => use.node === checked) + 1);
      const isOwnWrite = uses.some((use) => use.node === checked && use.writtenValue);
      const isReadBefore =
        !isOwnWrite && getUsesSinceWrite(context, types, checked).some((use) => use.isRead);
      if (isReadBefore || later.some((use) => use.node.range[0] < exit.range[1])) return false;
      // A further test makes it deliberate:
      // `if (err) { if (signal.aborted) return nil; return err; }`.
      const hasFurtherCondition = getPathConditions(exit).some(
        ([test]) => test.range[0] > checked.range[1],
      );
      return !(hasFurtherCondition && later.some((use) => use.isRead));
    }

    /** True if `fn` returns an error, or is the `deferring` body of a function that does. */
    function returnsError(fn: Node | undefined): boolean {
      if (!fn || !isFunction(fn)) return false;
      const expected = types
        .getContextualSignatures(fn)
        .map((signature) => signature.getReturnType());
      const returnTypes = [...types.getReturnTypes(fn), ...expected];
      if (returnTypes.some((type) => types.isErrorOrResult(type))) return true;
      const isBody = /^builtin\.(deferring|withDefer)$/.test(types.getLibraryCallName(fn.parent));
      return isBody && returnsError(getEnclosingFunction(fn));
    }

    function checkReturnValue(value: Node): void {
      const returned = unwrapExpression(value);
      if (isNodeType(returned, "ConditionalExpression")) {
        checkReturnValue(returned.consequent);
        checkReturnValue(returned.alternate);
        return;
      }
      const errorExpression = getErrorExpression(value);
      if (!types.isNilExpression(errorExpression) || !returnsError(getEnclosingFunction(value)))
        return;
      const err = getNonNilErrors(types, value).find((node) => isUnexaminedError(node, value));
      if (isNodeType(err, "Identifier"))
        context.report({
          node: errorExpression,
          messageId: "swallowedError",
          data: { name: err.name },
        });
    }

    return {
      ReturnStatement({ argument }) {
        if (argument) checkReturnValue(argument);
      },
      ArrowFunctionExpression({ body, expression }) {
        if (expression) checkReturnValue(body);
      },
    };
  },
});
