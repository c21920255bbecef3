// Recognises a sentinel, which is a shared error constant such as `io.EOF`.

import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { getDeclaredName, getLibraryName } from "../compiler/declarations.ts";
import type { Types } from "../compiler/types.ts";

/** The name of a sentinel: `Err…`, or `err…` if it is not exported. */
export const sentinelNamePattern: RegExp = /^(Err(?![a-z])|err[A-Z])/;

/** The functions that create sentinels. */
export const sentinelFactoryPattern: RegExp = /^(errors\.(New|Sentinel)|pkg\.New)$/;

/** Reports whether `node` names a shared, constant error. */
export function isSentinel(types: Types, node: TSESTree.Node): boolean {
  const use = types.nodes.get(node);
  const declaration = types.getSymbol(use)?.valueDeclaration;
  if (!declaration || !isSharedConstant(declaration) || !types.isErrorType(types.getType(node)))
    return false;
  const name = getDeclaredName(declaration);
  if (sentinelNamePattern.test(name) || declaration.getSourceFile() !== use.getSourceFile())
    return true;
  // A top-level `const err = f()` in a script is not a sentinel, so check the initializer.
  const { initializer } = declaration;
  if (!initializer || name === "err") return false;
  if (!ts.isCallExpression(initializer)) return ts.isNewExpression(initializer);
  const factoryName = getLibraryName(types.checker.getResolvedSignature(initializer)?.declaration);
  return sentinelFactoryPattern.test(factoryName ?? "");
}

/** Reports whether `node` is a top-level `const` or a `static readonly` property. */
function isSharedConstant(
  node: ts.Declaration,
): node is ts.VariableDeclaration | ts.PropertyDeclaration {
  if (ts.isPropertyDeclaration(node)) {
    const expectedFlags = ts.ModifierFlags.Static | ts.ModifierFlags.Readonly;
    return (ts.getCombinedModifierFlags(node) & expectedFlags) === expectedFlags;
  }
  if (!ts.isVariableDeclaration(node) || !(node.parent.flags & ts.NodeFlags.Const)) return false;
  const statement = node.parent.parent;
  return (
    ts.isVariableStatement(statement) &&
    (ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent))
  );
}
