// Finds `if (err === nil) return err`, where `!==` was meant.

import { getUsesSinceWrite, getVariableUses } from "../../analyses/variable-uses.ts";
import type { Types } from "../../compiler/types.ts";
import { getEnclosingLoop, getSiblingStatements } from "../../syntax/control-flow.ts";
import { getErrorExpression } from "../../syntax/expressions.ts";
import {
  containsNode,
  getAncestors,
  isNodeType,
  type Context,
  type Node,
} from "../../syntax/nodes.ts";
import { findVariable } from "../../syntax/scope.ts";

/**
 * Reports whether `err`, which is nil, is returned or thrown while a failure in it would go unread.
 */
export function isInvertedCondition(context: Context, types: Types, err: Node): boolean {
  const ancestors = [...getAncestors(err)];
  const exit = ancestors.find((ancestor) =>
    isNodeType(ancestor, "ReturnStatement", "ThrowStatement"),
  );
  const branch = ancestors.find((ancestor) => isNodeType(ancestor, "IfStatement"));
  const declared = findVariable(context, err)?.identifiers[0];
  if (!exit?.argument || getErrorExpression(exit.argument) !== err || !branch || !declared)
    return false;
  if (
    !containsNode(branch.consequent, err) ||
    returnsValueWithError(context, exit.argument, declared)
  )
    return false;

  // The test must be the first read of the error.
  const [first] = getUsesSinceWrite(context, types, err).filter(
    ({ node, isRead }) => isRead || containsNode(branch.test, node),
  );
  if (!first || !containsNode(branch.test, first.node)) return false;

  const after = getSiblingStatements(branch).filter(({ range }) => range[0] > branch.range[0]);
  if (endsInFailure(types, branch.alternate ?? after.at(-1))) return false;

  const uses = getVariableUses(context, types, err);
  const loop = getEnclosingLoop(branch);
  const isReadInNextIteration = (node: Node): boolean =>
    loop !== undefined &&
    !containsNode(loop, declared) &&
    containsNode(loop, node) &&
    !containsNode(branch, node);
  if (uses.some((use) => use.isRead && (use.isCaptured || isReadInNextIteration(use.node))))
    return false;

  const later = uses.filter(({ node }) => node.range[0] > branch.consequent.range[1]);
  const [next] = later;
  if (!next || !later.some((use) => use.isRead)) return true;
  // If the variable is always assigned again before its next read, this error is never read.
  const statement = [...getAncestors(next.node)].find((ancestor) =>
    ancestor.type.endsWith("Statement"),
  );
  return !next.isRead && after.some((it) => it === statement);
}

/** True if `returned` is `[value, err]`, with both from one call: a deliberate success. */
function returnsValueWithError(context: Context, returned: Node, declared: Node): boolean {
  if (!isNodeType(returned, "ArrayExpression") || !isNodeType(declared.parent, "ArrayPattern"))
    return false;
  return returned.elements
    .slice(0, -1)
    .some(
      (item) => item && findVariable(context, item)?.identifiers[0]?.parent === declared.parent,
    );
}

/** Reports whether `statement` ends by throwing, or by returning an error that is never nil. */
function endsInFailure(types: Types, statement: Node | undefined): boolean {
  if (isNodeType(statement, "BlockStatement")) return endsInFailure(types, statement.body.at(-1));
  if (!isNodeType(statement, "ReturnStatement") || !statement.argument)
    return isNodeType(statement, "ThrowStatement");
  const type = types.getType(getErrorExpression(statement.argument));
  return types.isErrorType(type) && !types.isNullableType(type);
}
