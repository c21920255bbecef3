import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isFrameErr } from "../analyses/variable-uses.ts";
import { defineRule, type Rule } from "../rule.ts";
import { getEnclosingLoop, getFollowingStatements } from "../syntax/control-flow.ts";
import { getAlternatives, getErrorExpression } from "../syntax/expressions.ts";
import { getLastName, getReceiver } from "../syntax/names.ts";
import {
  containsNode,
  getAncestors,
  getEnclosingFunction,
  isNodeType,
  type Node,
} from "../syntax/nodes.ts";
import { getReferencesBetween, type Variable } from "../syntax/scope.ts";

/** `console`, or a name whose last word is "log" or "logger". */
const loggerNamePattern = /^console$|((?<![a-zA-Z])log|Log)(ger)?$/;

const loggingMethodPattern =
  /^(log|error|warn|warning|info|debug|trace|fatal|(print|Print|Error|Warn|Info|Debug)(f|ln)?)$/;

export const noLogAndReturn: Rule = defineRule({
  description: "Disallow logging an error and also returning it",
  messages: {
    loggedAndReturned:
      "`{{name}}` is logged and also returned, so it is reported twice. Do one or the other.",
  },
  create(context, types) {
    function isLoggingCall(call: TSESTree.CallExpression): boolean {
      const name = types.getLibraryCallName(call);
      // Of `out ?? process.stderr`, the fallback identifies the writer.
      const writer = call.arguments[0] && getAlternatives(call.arguments[0]).at(-1);
      if (name.startsWith("fmt.Fprint"))
        return !!writer && /std(out|err)$/i.test(getLastName(writer));
      if (name.startsWith("fmt.Print")) return true;
      const logger = getReceiver(call);
      return (
        !!logger &&
        loggerNamePattern.test(getLastName(logger)) &&
        loggingMethodPattern.test(getLastName(call.callee))
      );
    }

    /** Reports whether `root` contains the value of `err`, and not only the result of a test of it. */
    function containsErrorValue(root: Node, err: Node): boolean {
      const isBooleanUse = (node: Node): boolean => {
        const { parent } = node;
        if (isNodeType(parent, "ConditionalExpression") && parent.test === node) return true;
        if (
          isNodeType(parent, "LogicalExpression") &&
          parent.operator === "&&" &&
          parent.left === node
        )
          return true;
        return types.hasFlagsInAllMembers(types.getType(node), ts.TypeFlags.BooleanLike);
      };
      const path = [err, ...getAncestors(err)].filter((node) => containsNode(root, node));
      return containsNode(root, err) && !path.some(isBooleanUse);
    }

    /** Returns the error that `node` propagates to the caller, if it does. */
    function getPropagatedError(node: Node): Node | undefined {
      if (isNodeType(node, "AssignmentExpression") && isFrameErr(types, node.left))
        return node.right;
      return isNodeType(node, "ReturnStatement") && node.argument
        ? getErrorExpression(node.argument)
        : undefined;
    }

    function isReturnedAfterCall(call: Node, variable: Variable): boolean {
      // A loop that logs each attempt may return the last error: there, only an unconditional
      // return counts.
      const loop = getEnclosingLoop(call);
      const statements = getFollowingStatements(call).filter(
        (next) =>
          !loop ||
          (containsNode(loop, next) && !isNodeType(next, "IfStatement", "SwitchStatement")),
      );
      for (const use of getReferencesBetween(variable, call.range[1], Infinity)) {
        const { identifier } = use;
        if (!statements.some((statement) => containsNode(statement, identifier))) continue;
        // `err = wrap(err)` keeps the logged error. Any other assignment replaces it.
        if (use.writeExpr && getReferencesBetween(variable, ...use.writeExpr.range).length === 0)
          return false;
        const part = [...getAncestors(identifier)].map(getPropagatedError).find(Boolean);
        if (!part || getEnclosingFunction(identifier) !== getEnclosingFunction(call)) continue;
        if (containsErrorValue(part, identifier) && types.isErrorType(types.getType(part)))
          return true;
      }
      return false;
    }

    return {
      CallExpression(call) {
        if (!isLoggingCall(call)) return;
        const logged = context.sourceCode
          .getScope(call)
          .references.find(({ identifier, resolved }) => {
            if (!resolved || !call.arguments.some((arg) => containsErrorValue(arg, identifier)))
              return false;
            const isError =
              types.isErrorType(types.getType(identifier)) ||
              isNodeType(resolved.defs[0]?.node, "CatchClause");
            return isError && isReturnedAfterCall(call, resolved);
          });
        if (logged)
          context.report({
            node: call,
            messageId: "loggedAndReturned",
            data: { name: logged.identifier.name },
          });
      },
    };
  },
});
