// Resolves a variable that is assigned only once to its initial value.

import { getAlternatives, unwrapExpression } from "../syntax/expressions.ts";
import {
  isFunction,
  isNodeType,
  type Context,
  type FunctionNode,
  type Node,
} from "../syntax/nodes.ts";
import { findVariable } from "../syntax/scope.ts";

/** Returns the initializer if `node` is a variable that is assigned only once, and otherwise `node`. */
export function resolveValue(context: Context, node: Node): Node {
  const value = unwrapExpression(node);
  const variable = findVariable(context, value);
  const declarator = variable?.defs[0]?.node;
  const writes = variable?.references.filter((reference) => reference.isWrite()) ?? [];
  const isPlain =
    isNodeType(declarator, "VariableDeclarator") && isNodeType(declarator.id, "Identifier");
  return isPlain && declarator.init && writes.length === 1
    ? unwrapExpression(declarator.init)
    : value;
}

/** Returns the branches of `node`, and recursively the initializer of each variable among them. */
export function resolvePossibleValues(context: Context, node: Node): Node[] {
  const values = new Set(getAlternatives(node));
  // The loop also visits what it adds.
  for (const value of values)
    for (const it of getAlternatives(resolveValue(context, value))) values.add(it);
  return [...values];
}

/** Returns the function that `node` is or names, if it is written in this file. */
export function resolveFunction(context: Context, node: Node): FunctionNode | undefined {
  const definition = findVariable(context, node)?.defs[0];
  const isDeclared = definition?.type.valueOf() === "FunctionName";
  const fn = isDeclared ? definition.node : resolveValue(context, node);
  return isFunction(fn) ? fn : undefined;
}
