// Recognises functions that return the error they were given, rather than a new one.

import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { getLibraryName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import { getDescendants, getFunctionBody, getReturnedNodes } from "./function-bodies.ts";

/** Reports whether `call` returns its `this` or an argument, so that ignoring it loses nothing. */
export function callReturnsArgument(types: Types, call: TSESTree.CallExpression): boolean {
  const callee = types.getCalleeDeclaration(call);
  if (!callee || !ts.isFunctionLike(callee) || types.getLibraryCallName(call)) return false;
  if (callee.type?.kind === ts.SyntaxKind.ThisType) return true;
  const inputs = [...call.arguments, ...("object" in call.callee ? [call.callee.object] : [])];
  const argumentTypes = inputs.map((node) => types.getType(node));
  return returnsArgument(types, callee, argumentTypes, types.getType(call));
}

/** Like `callReturnsArgument`, for a function that is named as a callback and not called here. */
export function callbackReturnsArgument(types: Types, callback: Node): boolean {
  const signature = types.getCallSignature(callback);
  const fn = signature?.declaration;
  if (!fn || !ts.isFunctionLike(fn) || getLibraryName(fn)) return false;
  const argumentTypes = [
    ...signature.parameters.map((parameter) => types.checker.getTypeOfSymbol(parameter)),
    ...(isNodeType(callback, "MemberExpression") ? [types.getType(callback.object)] : []),
  ];
  return returnsArgument(types, fn, argumentTypes, signature.getReturnType());
}

/** Reports whether `argumentTypes` include an error, and `callee` returns that same error. */
function returnsArgument(
  types: Types,
  callee: ts.SignatureDeclaration,
  argumentTypes: ts.Type[],
  result: ts.Type,
): boolean {
  if (!argumentTypes.some((type) => types.isErrorType(type) || types.isUnknownType(type)))
    return false;
  if (!types.isErrorType(types.getAwaitedType(result))) return false;
  const isNullable = types.isNullableType(result);
  const body = getFunctionBody(callee);
  if (!body) {
    // Without a body, `<T>(e: T) => T` and `(e: Error) => Error` are assumed to return it.
    const declared = callee.type && types.checker.getTypeFromTypeNode(callee.type);
    const isGeneric = callee.typeParameters?.some(
      (it) => types.checker.getTypeAtLocation(it) === declared,
    );
    return isGeneric === true || (!isNullable && types.isErrorType(result));
  }

  const getDeclaration = (node: ts.Node) => types.getSymbol(node)?.valueDeclaration;
  const isParameter = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && callee.parameters.some((it) => it === getDeclaration(node));
  /** Reports whether `node` is a converted parameter, as in `const err = toError(thrown)`. */
  const isConvertedParameter = (node: ts.Node): boolean => {
    const { initializer } = (getDeclaration(node) ?? {}) as Partial<ts.VariableDeclaration>;
    if (isNullable || !initializer || !ts.isCallExpression(initializer)) return false;
    return initializer.arguments.length === 1 && initializer.arguments.every(isParameter);
  };
  const isReassigned = getDescendants(body).some(
    (node) =>
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      isParameter(node.left),
  );
  const returnValues = getReturnedNodes(body).filter(
    (node) => !types.isNilType(types.checker.getTypeAtLocation(node)),
  );
  const isArgument = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword || isParameter(node) || isConvertedParameter(node);
  return !isReassigned && returnValues.length > 0 && returnValues.every(isArgument);
}
