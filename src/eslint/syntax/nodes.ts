// The types of the syntax tree, and its traversal.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

export type Context = Readonly<TSESLint.RuleContext<string, unknown[]>>;
export type Node = TSESTree.Node;

/** Reports whether `node` is of one of the named types. Strings save loading the parser's enum. */
export function isNodeType<Name extends `${Node["type"]}`>(
  node: Node | null | undefined,
  ...names: Name[]
): node is Extract<Node, { type: Name }> {
  return names.includes(node?.type as Name);
}

export function* getAncestors(node: Node): Generator<Node> {
  // A program's parent is null, whatever its type says.
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) yield ancestor;
}

export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

export function isFunction(node: Node): node is FunctionNode {
  return isNodeType(node, "FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression");
}

export function getEnclosingFunction(node: Node): FunctionNode | undefined {
  return [...getAncestors(node)].find(isFunction);
}

/** Reports whether `inner` is `outer`, or lies within it. */
export function containsNode(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function getChildren(context: Context, node: Node): Node[] {
  const keys = context.sourceCode.visitorKeys[node.type] ?? [];
  const children = keys.flatMap((key) => Reflect.get(node, key) as Node | null | (Node | null)[]);
  return children.flatMap((child) => child ?? []);
}

/** Returns `node` and every node under it. */
export function getSubtreeNodes(context: Context, node: Node): Node[] {
  return [node, ...getChildren(context, node).flatMap((child) => getSubtreeNodes(context, child))];
}
