// Looks through the casts and branches of an expression, to the operands that supply its value.

import { isNodeType, type Context, type Node } from "./nodes.ts";

/** Returns the expression inside `as`, `satisfies`, `!`, `f<T>` or an optional chain's wrapper. */
export function getInnerExpression(node: Node): Node | undefined {
  const isWrapper = isNodeType(
    node,
    "ChainExpression",
    "TSAsExpression",
    "TSInstantiationExpression",
    "TSNonNullExpression",
    "TSSatisfiesExpression",
  );
  return isWrapper ? node.expression : undefined;
}

/** Returns `node` without any of the wrappers that `getInnerExpression` removes. */
export function unwrapExpression(node: Node): Node {
  const inner = getInnerExpression(node);
  return inner ? unwrapExpression(inner) : node;
}

/** Returns the operands that can be the value of `?:`, `??`, `||` or `&&`, and otherwise `node`. */
export function getBranches(node: Node): Node[] {
  if (isNodeType(node, "ConditionalExpression")) return [node.consequent, node.alternate];
  if (!isNodeType(node, "LogicalExpression")) return [node];
  // The left of `&&` is its value only when it is falsy, which no error or function is.
  return node.operator === "&&" ? [node.right] : [node.left, node.right];
}

/** Returns the expressions that the value of `expression` can be, through any nested branches. */
export function getAlternatives(expression: Node): Node[] {
  const node = unwrapExpression(expression);
  const hasBranches = isNodeType(node, "ConditionalExpression", "LogicalExpression");
  return hasBranches ? getBranches(node).flatMap(getAlternatives) : [node];
}

/** Returns the calls and awaits that the value of `expression` can come from. */
export function getSourceCalls(expression: Node): Node[] {
  return getAlternatives(expression).flatMap((node) => {
    if (isNodeType(node, "SequenceExpression")) return node.expressions.flatMap(getSourceCalls);
    if (!isNodeType(node, "AwaitExpression"))
      return isNodeType(node, "CallExpression") ? [node] : [];
    const inner = getSourceCalls(node.argument);
    return inner.length > 0 ? inner : [node];
  });
}

/** Returns the error in a returned expression: the last element of a tuple, or else all of it. */
export function getErrorExpression(returned: Node): Node {
  const value = unwrapExpression(returned);
  return unwrapExpression(
    (isNodeType(value, "ArrayExpression") ? value.elements.at(-1) : null) ?? value,
  );
}

/** Reports whether only the truthiness of `node` is used, so that it need not be a boolean. */
export function isCondition(node: Node): boolean {
  const { parent } = node;
  if (isNodeType(parent, "LogicalExpression"))
    return parent.operator !== "??" && isCondition(parent);
  if (isNodeType(parent, "UnaryExpression")) return parent.operator === "!";
  return !!parent && !isNodeType(parent, "SwitchCase") && "test" in parent && parent.test === node;
}

/** Returns the text of `node` with the parentheses that it needs as an argument. */
export function getArgumentText(context: Context, node: Node): string {
  const text = context.sourceCode.getText(node);
  return isNodeType(node, "SequenceExpression") ? `(${text})` : text;
}
