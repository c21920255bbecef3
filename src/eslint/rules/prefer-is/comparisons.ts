// Follows the value of a field to its uses, and finds the operands that each use compares it with.

import ts from "typescript";
import { resolveValue } from "../../analyses/values.ts";
import type { Types } from "../../compiler/types.ts";
import { getBranches, getInnerExpression } from "../../syntax/expressions.ts";
import { getLastName, getReceiver } from "../../syntax/names.ts";
import { isNodeType, type Context, type Node } from "../../syntax/nodes.ts";
import { findVariable } from "../../syntax/scope.ts";

/**
 * Returns the expressions that consume the value of `read`, a member expression or a property of a
 * pattern. It follows the value through casts, branches and variables.
 */
export function findConsumers(context: Context, read: Node): Node[] {
  function findReads(binding: Node): Node[] {
    const name = isNodeType(binding, "AssignmentPattern") ? binding.left : binding;
    const references = findVariable(context, name)?.references ?? [];
    return references.filter((it) => it.isRead()).map(({ identifier }) => identifier);
  }

  const consumers: Node[] = [];
  const queue = new Set(isNodeType(read, "Property") ? findReads(read.value) : [read]);
  for (const node of queue) {
    const { parent } = node;
    if (parent && (getInnerExpression(parent) === node || getBranches(parent).includes(node)))
      queue.add(parent);
    else if (isNodeType(parent, "VariableDeclarator"))
      for (const it of findReads(parent.id)) queue.add(it);
    else consumers.push(node);
  }
  return consumers;
}

/**
 * Returns the operands that `node` is compared with by an equality operator, a `switch`, or a search
 * of a list or a set. Returns undefined if it is not compared, and [] if the operands are unknown.
 */
export function getComparedOperands(
  context: Context,
  types: Types,
  node: Node,
): Node[] | undefined {
  const { parent } = node;
  if (isNodeType(parent, "BinaryExpression") && /^[!=]==?$/.test(parent.operator))
    return [parent.left === node ? parent.right : parent.left];
  if (isNodeType(parent, "SwitchStatement")) return parent.cases.flatMap(({ test }) => test ?? []);

  if (!isNodeType(parent, "CallExpression") || parent.arguments[0] !== node) return undefined;
  const receiver =
    /^(includes|indexOf|has)$/.test(getLastName(parent.callee)) && getReceiver(parent);
  if (!receiver || types.hasFlagsInAllMembers(types.getType(receiver), ts.TypeFlags.StringLike))
    return undefined;
  const collection = resolveValue(context, receiver);
  const list = isNodeType(collection, "NewExpression") ? collection.arguments[0] : collection;
  return isNodeType(list, "ArrayExpression") ? list.elements.flatMap((item) => item ?? []) : [];
}

/** Reports whether `node`, the value of the field `key`, is compared with a non-empty string. */
export function isComparedWithText(
  context: Context,
  types: Types,
  node: Node,
  key: string,
): boolean {
  const isText = (operand: Node): boolean =>
    types.hasFlagsInSomeMember(
      types.getType(operand),
      ts.TypeFlags.StringLike | ts.TypeFlags.Any,
    ) && types.getStringLiterals(operand)?.join("") !== "";

  const { parent: method } = node;
  if (isNodeType(method, "MemberExpression") && isNodeType(method.parent, "CallExpression")) {
    // A wrapper's message still contains that of its cause, but its name does not.
    const methods = key === "name" ? /^(startsWith|endsWith|includes)$/ : /^startsWith$/;
    return methods.test(getLastName(method)) && method.parent.arguments.slice(0, 1).some(isText);
  }
  const operands = getComparedOperands(context, types, node);
  return !!operands && (operands.length === 0 ? key !== "cause" : operands.some(isText));
}
