// Compares expressions by their trees, so that layout, comments and type assertions do not count.

import { unwrapExpression } from "./expressions.ts";
import { getChildren, getSubtreeNodes, isNodeType, type Context, type Node } from "./nodes.ts";

/** Returns the attribute that distinguishes `node` from one with the same type and children. */
function getNodeAttribute(node: Node): unknown {
  if (isNodeType(node, "Identifier", "PrivateIdentifier")) return node.name;
  if (isNodeType(node, "Literal")) return "regex" in node ? node.raw : node.value;
  if (isNodeType(node, "TemplateElement")) return node.value.cooked;
  if (isNodeType(node, "MemberExpression", "Property")) return node.computed;
  return "operator" in node ? node.operator : undefined;
}

export function isEqualExpression(context: Context, left: Node, right: Node): boolean {
  const [a, b] = [unwrapExpression(left), unwrapExpression(right)];
  if (a.type !== b.type || getNodeAttribute(a) !== getNodeAttribute(b)) return false;
  const [leftChildren, rightChildren] = [getChildren(context, a), getChildren(context, b)];
  return (
    leftChildren.length === rightChildren.length &&
    leftChildren.every(
      (child, i) => rightChildren[i] && isEqualExpression(context, child, rightChildren[i]),
    )
  );
}

/** Reports whether `node` is only the name of a property, as `b` is in `a.b` and `{ b: 1 }`. */
function isPropertyName(node: Node): boolean {
  const { parent } = node;
  if (isNodeType(parent, "MemberExpression")) return !parent.computed && parent.property === node;
  return isNodeType(parent, "Property") && !parent.computed && parent.value !== node;
}

/** Returns each node in `root` that is structurally equal to `expression`. */
export function findOccurrences(context: Context, root: Node, expression: Node): Node[] {
  return getSubtreeNodes(context, root).filter(
    (node) => isEqualExpression(context, node, expression) && !isPropertyName(node),
  );
}
