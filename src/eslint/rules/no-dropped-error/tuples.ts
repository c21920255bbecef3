// Finds a result that is destructured without its error, as in `const [user] = find()`.

import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { getSourceCalls, unwrapExpression } from "../../syntax/expressions.ts";
import { isMethodCall } from "../../syntax/names.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import type { DropAnalysis } from "./drop-analysis.ts";

/** Returns the argument of `Try` or `Promise.all` that produces the element of `value` at `index`. */
function findElementOrigin(
  analysis: DropAnalysis,
  value: Node | undefined,
  index: number,
): Node | null | undefined {
  const [call, other] = value ? getSourceCalls(value) : [];
  if (!isNodeType(call, "CallExpression") || other) return undefined;
  const [first] = call.arguments;
  if (analysis.types.getLibraryCallName(call) === "builtin.Try")
    return index === 0 ? first : undefined;
  const list = first && unwrapExpression(first);
  const isPromiseAll = isMethodCall(call, "Promise", "all") && isNodeType(list, "ArrayExpression");
  return isPromiseAll ? list.elements[index] : undefined;
}

/**
 * Reports `node` if it omits an error in a tuple of `type`. `value` is the expression that
 * produces the tuple, if there is one. `getBinding` returns the node that binds an element, if any.
 */
export function checkTupleElements(
  analysis: DropAnalysis,
  node: Node,
  type: ts.Type,
  value: Node | undefined,
  getBinding: (index: number) => Node | null | undefined,
): void {
  const { context, types } = analysis;
  const count =
    types.getTupleLength(type) ?? (isNodeType(node, "ArrayPattern") ? node.elements.length : 0);
  for (let index = 0; index < count; index++) {
    const [target, origin] = [getBinding(index), findElementOrigin(analysis, value, index)];
    const element = types.getElementType(type, index);
    if (!element || (origin && !analysis.mayProduceError(origin))) continue;
    if (isNodeType(target, "ArrayPattern")) checkPattern(analysis, target, element, undefined);
    if (target) continue;
    const isLast = index === types.getErrorIndex(type);
    const isDropped =
      (origin || types.getTupleLength(type)) && types.hasErrorInUnionOrList(element);
    if (!isLast && !isDropped) continue;
    const inTry =
      !isLast && value && types.getLibraryCallName(getSourceCalls(value)[0]) === "builtin.Try";
    context.report({ node, messageId: inTry ? "droppedTryValue" : "droppedTupleElement" });
    return;
  }
}

/** Reports the pattern `node` if it omits an error in a tuple of `type`. */
export function checkPattern(
  analysis: DropAnalysis,
  node: TSESTree.ArrayPattern,
  type: ts.Type,
  value: Node | undefined,
): void {
  const rest = node.elements.findIndex((element) => isNodeType(element, "RestElement"));
  checkTupleElements(
    analysis,
    node,
    type,
    value,
    (i) => node.elements[rest >= 0 && i > rest ? rest : i],
  );
}
