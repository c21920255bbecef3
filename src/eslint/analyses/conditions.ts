// Computes the path conditions of a node, and which errors they show to be non-nil.

import type { Types } from "../compiler/types.ts";
import { getSiblingStatements, isTerminatingStatement } from "../syntax/control-flow.ts";
import { unwrapExpression } from "../syntax/expressions.ts";
import { getAncestors, isFunction, isNodeType, type Node } from "../syntax/nodes.ts";

/** A condition, and whether it was true. */
export type PathCondition = [test: Node, held: boolean];

/** Returns the conditions that lead to `node` within its function. */
export function getPathConditions(node: Node): PathCondition[] {
  const conditions: PathCondition[] = [];
  for (const ancestor of [node, ...getAncestors(node)]) {
    if (isFunction(ancestor)) break;
    const { parent } = ancestor;
    if (isNodeType(parent, "IfStatement", "ConditionalExpression") && ancestor !== parent.test) {
      conditions.push([parent.test, ancestor === parent.consequent]);
    }
    for (const earlier of getSiblingStatements(ancestor).filter(
      ({ range }) => range[0] < ancestor.range[0],
    )) {
      if (isNodeType(earlier, "IfStatement") && isTerminatingStatement(earlier.consequent))
        conditions.push([earlier.test, false]);
    }
  }
  return conditions.flatMap(splitCondition);
}

/** Returns the whole condition that `node` is a part of. */
export function getEnclosingCondition(node: Node): Node {
  const { parent } = node;
  const isPart = isNodeType(parent, "LogicalExpression", "BinaryExpression", "UnaryExpression");
  return isPart ? getEnclosingCondition(parent) : node;
}

/** Splits a condition into conjuncts: if `a && !b` was true, then `a` was true and `b` false. */
function splitCondition([condition, isTrue]: PathCondition): PathCondition[] {
  const test = unwrapExpression(condition);
  if (isNodeType(test, "UnaryExpression") && test.operator === "!")
    return splitCondition([test.argument, !isTrue]);
  if (isNodeType(test, "LogicalExpression") && test.operator === (isTrue ? "&&" : "||")) {
    return [...splitCondition([test.left, isTrue]), ...splitCondition([test.right, isTrue])];
  }
  return [[test, isTrue]];
}

/** Returns the errors that cannot be nil at `node`. Each is the expression in the condition. */
export function getNonNilErrors(types: Types, node: Node): Node[] {
  const getNonNilOperands = ([test, isTrue]: PathCondition): Node[] => {
    if (!isNodeType(test, "BinaryExpression")) return isTrue ? [test] : [];
    if (!(isTrue ? /^!==?$/ : /^===?$/).test(test.operator)) return [];
    return types.isNilExpression(test.right)
      ? [test.left]
      : types.isNilExpression(test.left)
        ? [test.right]
        : [];
  };
  return getPathConditions(node)
    .flatMap(getNonNilOperands)
    .map((tested) => (isNodeType(tested, "AssignmentExpression") ? tested.left : tested))
    .filter((tested) => types.isErrorType(types.getDeclaredType(tested)));
}

/** Reports whether `node` is compared with nil or tested for truthiness. */
export function isNilCheckOperand(types: Types, node: Node): boolean {
  const { parent } = node;
  if (isNodeType(parent, "UnaryExpression")) return parent.operator === "!";
  if (isNodeType(parent, "LogicalExpression"))
    return parent.left === node || isNilCheckOperand(types, parent);
  if (isNodeType(parent, "BinaryExpression")) {
    const other = parent.left === node ? parent.right : parent.left;
    return /^[!=]==?$/.test(parent.operator) && types.isNilExpression(other);
  }
  if (isNodeType(parent, "AssignmentExpression"))
    return parent.right === node && isNilCheckOperand(types, parent);
  return parent !== undefined && "test" in parent && parent.test === node;
}
