// Finds the callbacks of a call, at any depth in its arguments.

import type { Call } from "../../compiler/checker.ts";
import { getAlternatives, getBranches, getInnerExpression } from "../../syntax/expressions.ts";
import { getKeyName } from "../../syntax/names.ts";
import { isFunction, isNodeType, type Node } from "../../syntax/nodes.ts";

/** The position of a value in the arguments of a call. */
export interface ArgumentPath {
  call: Call;
  /**
   * The index of the argument, and then the index or key in each literal around the value.
   * In `get("/", { hooks: [auth] })`, the keys of `auth` are `[1, "hooks", 0]`.
   */
  keys: (number | string)[];
}

/** Returns the values among the arguments of `call` that may be functions, each with its path. */
export function findCallbackCandidates(call: Call): [Node, ArgumentPath][] {
  function visitList(items: (Node | null)[], keys: ArgumentPath["keys"]): [Node, ArgumentPath][] {
    return flattenSpreads(items).flatMap((item, index) =>
      item ? visitValue(item, [...keys, index]) : [],
    );
  }

  function visitValue(node: Node, keys: ArgumentPath["keys"]): [Node, ArgumentPath][] {
    const inner = isFunctionCast(node) ? undefined : getInnerExpression(node);
    if (inner) return visitValue(inner, keys);
    if (isNodeType(node, "ConditionalExpression", "LogicalExpression"))
      return getBranches(node).flatMap((branch) => visitValue(branch, keys));
    if (isNodeType(node, "ArrayExpression")) return visitList(node.elements, keys);
    if (isNodeType(node, "ObjectExpression")) {
      return node.properties.flatMap((property) => {
        if (isNodeType(property, "SpreadElement")) return visitValue(property.argument, keys);
        const key = getKeyName(property.key, property.computed);
        return property.kind === "init" ? visitValue(property.value, [...keys, key]) : [];
      });
    }
    const mayBeFunction =
      isFunction(node) ||
      isNodeType(node, "Identifier", "MemberExpression", "CallExpression", "AwaitExpression") ||
      isFunctionCast(node);
    return mayBeFunction ? [[node, { call, keys }]] : [];
  }

  return visitList(call.arguments, []);
}

/** True for `save as Callback`, where the cast overrides the function's return type. */
function isFunctionCast(node: Node): boolean {
  if (!isNodeType(node, "TSAsExpression")) return false;
  const isLiteral = (it: Node): boolean =>
    isFunction(it) || isNodeType(it, "ArrayExpression", "ObjectExpression");
  return (
    isNodeType(node.typeAnnotation, "TSFunctionType") || !getAlternatives(node).some(isLiteral)
  );
}

/** Replaces `...[a, b]` and `...(flag ? [a] : [b])` in a list with `a` and `b`. */
function flattenSpreads(items: (Node | null)[]): (Node | null)[] {
  return items.flatMap((item) => {
    if (!isNodeType(item, "SpreadElement")) return [item];
    const lists = getBranches(item.argument).filter((list) => isNodeType(list, "ArrayExpression"));
    return lists.length > 0 ? lists.flatMap((list) => flattenSpreads(list.elements)) : [item];
  });
}
