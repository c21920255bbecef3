// Reads the names in an expression, in any notation: `a.b`, `a?.b`, `a["b"]` or `a!.b`.

import type { TSESTree } from "@typescript-eslint/utils";
import { unwrapExpression } from "./expressions.ts";
import { getSubtreeNodes, isNodeType, type Context, type Node } from "./nodes.ts";

/** Returns the name of a key or a property, or "" if it is computed at run time. */
export function getKeyName(key: Node, computed = false): string {
  if (isNodeType(key, "Literal")) return String(key.value);
  return !computed && isNodeType(key, "Identifier", "PrivateIdentifier") ? key.name : "";
}

/** Returns the name of a variable, or the last name in `a.b.c`. For anything else, returns "". */
export function getLastName(expression: Node): string {
  const node = unwrapExpression(expression);
  if (isNodeType(node, "MemberExpression")) return getKeyName(node.property, node.computed);
  return isNodeType(node, "Identifier") ? node.name : "";
}

/** Returns the object whose method `call` calls, if it calls a method. */
export function getReceiver(call: TSESTree.CallExpression): Node | undefined {
  const callee = unwrapExpression(call.callee);
  return isNodeType(callee, "MemberExpression") ? callee.object : undefined;
}

/** Reports whether `call` calls `method` on something named `owner`, as in `Promise.all(…)`. */
export function isMethodCall(
  call: TSESTree.CallExpression,
  owner: string,
  method: string,
): boolean {
  const receiver = getReceiver(call);
  return !!receiver && getLastName(receiver) === owner && getLastName(call.callee) === method;
}

/** Returns every identifier and string in `node`. */
export function getNames(context: Context, node: Node): string[] {
  return getSubtreeNodes(context, node).map((inner) =>
    isNodeType(inner, "TemplateElement") ? inner.value.raw : getKeyName(inner),
  );
}

/**
 * Returns the access path of a callee, without its arguments and indexes.
 * For `t.input(schema)?.query`, that is "t.input().query".
 */
export function getCalleePath(expression: Node): string {
  const node = unwrapExpression(expression);
  if (isNodeType(node, "Identifier")) return node.name;
  if (isNodeType(node, "ThisExpression")) return "this";
  if (isNodeType(node, "Super")) return "super";
  if (isNodeType(node, "AwaitExpression")) return getCalleePath(node.argument);
  if (isNodeType(node, "CallExpression")) return `${getCalleePath(node.callee)}()`;
  if (isNodeType(node, "NewExpression")) return `new ${getCalleePath(node.callee)}()`;
  if (isNodeType(node, "TaggedTemplateExpression")) return `${getCalleePath(node.tag)}()`;
  if (!isNodeType(node, "MemberExpression")) return "(...)";
  if (node.computed) return `${getCalleePath(node.object)}[]`;
  const hash = isNodeType(node.property, "PrivateIdentifier") ? "#" : "";
  return `${getCalleePath(node.object)}.${hash}${node.property.name}`;
}
