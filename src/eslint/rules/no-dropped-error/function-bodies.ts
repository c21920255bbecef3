// Reads the body of a function. It may be in another file, where there are no ESLint nodes, so this
// works on the compiler's nodes.

import ts from "typescript";

/** Returns all the nodes under `node`, except those inside nested functions. */
export function getDescendants(node: ts.Node, descendants: ts.Node[] = []): ts.Node[] {
  node.forEachChild((child) => {
    descendants.push(child);
    if (!ts.isFunctionLike(child)) getDescendants(child, descendants);
  });
  return descendants;
}

export function getReturnedNodes(body: ts.Node): ts.Node[] {
  if (!ts.isBlock(body)) return [body];
  const returns = getDescendants(body).filter(ts.isReturnStatement);
  return returns.flatMap(({ expression }) => expression ?? []);
}

export function getFunctionBody(declaration: ts.Node | undefined): ts.Node | undefined {
  return (declaration as Partial<ts.FunctionLikeDeclaration> | undefined)?.body;
}

/** Returns the expressions that the value of `node` can be, through any `await`, cast or branch. */
export function getValueBranches(node: ts.Node): ts.Node[] {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node);
  if (isWrapper) return getValueBranches(node.expression);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap(getValueBranches);
  if (!ts.isBinaryExpression(node)) return [node];
  const operator = ts.tokenToString(node.operatorToken.kind);
  if (operator === "&&") return getValueBranches(node.right);
  return operator === "??" || operator === "||"
    ? [node.left, node.right].flatMap(getValueBranches)
    : [node];
}
