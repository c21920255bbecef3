// Resolves identifiers to variables, and finds their references.

import type { TSESLint } from "@typescript-eslint/utils";
import { isNodeType, type Context, type Node } from "./nodes.ts";

export type Variable = TSESLint.Scope.Variable;
export type Reference = TSESLint.Scope.Reference;

/** Returns the variable that `name` refers to at the node `from`. */
export function findVariableByName(
  context: Context,
  name: string,
  from: Node,
): Variable | undefined {
  let scope: TSESLint.Scope.Scope | null = context.sourceCode.getScope(from);
  while (scope && !scope.set.has(name)) scope = scope.upper;
  return scope?.set.get(name);
}

export function findVariable(context: Context, node: Node): Variable | undefined {
  return isNodeType(node, "Identifier") ? findVariableByName(context, node.name, node) : undefined;
}

/** Returns the uses of `fn`: the reads of its name if it has one, or else `fn` itself. */
export function findFunctionUses(context: Context, fn: Node): Node[] {
  const { parent } = fn;
  const name = isNodeType(fn, "FunctionDeclaration")
    ? fn.id
    : isNodeType(parent, "VariableDeclarator") && parent.id;
  const variable = name ? findVariable(context, name) : undefined;
  return variable?.references.filter((it) => it.isRead()).map((it) => it.identifier) ?? [fn];
}

/** Returns the references to `variable` that start between two offsets. */
export function getReferencesBetween(variable: Variable, from: number, to: number): Reference[] {
  return variable.references.filter(
    ({ identifier: { range } }) => from <= range[0] && range[0] < to,
  );
}

/** Reports whether `reference` is in a closure over its variable, and so may run at any time. */
export function isCapturedReference({ from, resolved }: Reference): boolean {
  return from.variableScope !== resolved?.scope.variableScope;
}
