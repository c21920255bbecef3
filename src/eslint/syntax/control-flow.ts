// Finds the statements, loops and exits of a function.

import {
  getAncestors,
  getChildren,
  isFunction,
  isNodeType,
  type Context,
  type FunctionNode,
  type Node,
} from "./nodes.ts";

/** Returns the statements of the block that `node` is directly in, or none. */
export function getSiblingStatements(node: Node): Node[] {
  const { parent } = node;
  if (isNodeType(parent, "SwitchCase")) return parent.consequent;
  return isNodeType(parent, "BlockStatement", "Program", "StaticBlock") ? parent.body : [];
}

/** Reports whether `statement` always ends in `return`, `throw`, `break` or `continue`. */
export function isTerminatingStatement(statement: Node | null | undefined): boolean {
  if (isNodeType(statement, "BlockStatement")) return isTerminatingStatement(statement.body.at(-1));
  if (isNodeType(statement, "IfStatement"))
    return (
      isTerminatingStatement(statement.consequent) && isTerminatingStatement(statement.alternate)
    );
  return isNodeType(
    statement,
    "ReturnStatement",
    "ThrowStatement",
    "BreakStatement",
    "ContinueStatement",
  );
}

/** Returns `node` and the statements nested in it, without those of inner functions. */
export function getNestedStatements(context: Context, node: Node): Node[] {
  if (isFunction(node) || node.type.endsWith("Expression")) return [];
  return [
    node,
    ...getChildren(context, node).flatMap((child) => getNestedStatements(context, child)),
  ];
}

/** Returns the expressions that `fn` returns. */
export function getReturnValues(context: Context, fn: FunctionNode): Node[] {
  if (!isNodeType(fn.body, "BlockStatement")) return [fn.body];
  return getNestedStatements(context, fn.body).flatMap((node) =>
    isNodeType(node, "ReturnStatement") && node.argument ? [node.argument] : [],
  );
}

/** Returns the innermost loop around `node` within its function. */
export function getEnclosingLoop(node: Node): Node | undefined {
  const found = [...getAncestors(node)].find(
    (ancestor) => isFunction(ancestor) || isLoop(ancestor),
  );
  return found && isLoop(found) ? found : undefined;
}

function isLoop(node: Node): boolean {
  return /^(For|While|DoWhile)/.test(node.type);
}

/** Reports whether `loop` has a `break`, `return` or `throw` that starts after `node` starts. */
export function hasExitAfterNode(context: Context, loop: Node, node: Node): boolean {
  return getNestedStatements(context, loop).some(
    (statement) =>
      isNodeType(statement, "BreakStatement", "ReturnStatement", "ThrowStatement") &&
      statement.range[0] > node.range[0],
  );
}

/** Returns the statements that can run after `node` in its function, without repeating a loop. */
export function getFollowingStatements(node: Node): Node[] {
  const statements: Node[] = [];
  for (const ancestor of getAncestors(node)) {
    if (isFunction(ancestor)) break;
    for (const statement of getSiblingStatements(ancestor).filter(
      ({ range }) => range[0] > ancestor.range[0],
    )) {
      statements.push(statement);
      if (isTerminatingStatement(statement)) return statements;
    }
  }
  return statements;
}
