// Reads the return type that a callee declares for a callback. The type that the compiler infers for a
// call is of no use here: it fits `() => T` to any callback, so it always seems to expect errors.

import ts from "typescript";
import type { Types } from "../../compiler/types.ts";
import type { Node } from "../../syntax/nodes.ts";
import type { ArgumentPath } from "./argument-paths.ts";
import { isPassThroughFunction } from "./pass-through.ts";

/** Reports whether the callee declares a function at `argumentPath` that returns no errors. */
export function isErrorUnexpected(
  types: Types,
  callback: Node,
  argumentPath: ArgumentPath,
): boolean {
  const callee = types.getCalleeDeclaration(argumentPath.call);
  if (!callee || isPassThroughFunction(types, callee)) return false;
  return (
    getDeclaredReturnTypes(types, callback, argumentPath).length > 0 &&
    !isErrorExpected(types, callback, argumentPath)
  );
}

/** Reports whether the callee declares a function at `argumentPath` that may return an error. */
export function isErrorExpected(types: Types, callback: Node, argumentPath: ArgumentPath): boolean {
  return getDeclaredReturnTypes(types, callback, argumentPath).some((it) =>
    hasErrorInTypeArguments(types, it),
  );
}

/** Returns the return types of the functions that the callee declares at an argument path. */
export function getDeclaredReturnTypes(
  types: Types,
  callback: Node,
  { call, keys }: ArgumentPath,
): ts.Type[] {
  const callee = types.getCalleeDeclaration(call);
  if (!callee || !ts.isFunctionLike(callee)) return [];
  const [index, ...steps] = keys;
  let declared = getParameterTypes(types, callee, Number(index));
  let dependsOnCall = declared.some(isComputedType) || hasGenericParameterList(types, callee);
  for (const step of steps) {
    declared = declared.flatMap((type) => getMemberTypes(types, type, step));
    dependsOnCall ||= declared.some(isComputedType);
  }

  const results = declared.flatMap((type) => getCallReturnTypes(types, type));
  // A type such as `Events[Name]` may not be a function until the call instantiates it.
  if (results.length > 0 || !dependsOnCall) return results;
  return types.getContextualTypes(callback).flatMap((type) => getCallReturnTypes(types, type));
}

/** True for `get(...args: Args)`, whose parameters are unknown until `Args` is instantiated. */
function hasGenericParameterList(types: Types, callee: ts.SignatureDeclaration): boolean {
  const last = callee.parameters.at(-1);
  return !!last?.dotDotDotToken && types.checker.getTypeAtLocation(last).isTypeParameter();
}

/** Reports whether `type` is a conditional or indexed type that depends on a type parameter. */
function isComputedType(type: ts.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some(isComputedType);
  return Boolean(type.flags & (ts.TypeFlags.Conditional | ts.TypeFlags.IndexedAccess));
}

/** Returns the members of a union or intersection, with constraints in place of type parameters. */
function getConstituents(types: Types, type: ts.Type): ts.Type[] {
  if (type.isUnionOrIntersection()) return type.types.flatMap((it) => getConstituents(types, it));
  if (!(type.flags & ts.TypeFlags.Instantiable)) return [type];
  const constraint = types.checker.getBaseConstraintOfType(type);
  return constraint && constraint !== type ? getConstituents(types, constraint) : [];
}

/** Returns the types that `callee` declares for its argument at `index`. */
function getParameterTypes(
  types: Types,
  callee: ts.SignatureDeclaration,
  index: number,
): ts.Type[] {
  const parameters = types.checker.getSignatureFromDeclaration(callee)?.parameters ?? [];
  const position = Math.min(index, parameters.length - 1);
  const parameter = parameters[position];
  if (!parameter) return [];
  const type = types.checker.getTypeOfSymbol(parameter);
  const { valueDeclaration: node } = parameter;
  const isRest = node && ts.isParameter(node) && node.dotDotDotToken;
  if (!isRest) return position === index ? [type] : [];
  const elements = getMemberTypes(types, type, index - position);
  return elements.length === 0 && isComputedType(type) ? [type] : elements;
}

/** Returns the types that `container` declares for one of its elements or properties. */
function getMemberTypes(types: Types, container: ts.Type, key: number | string): ts.Type[] {
  return getConstituents(types, container).flatMap((type) => {
    const property = type.getProperty(String(key));
    if (property) return [types.checker.getTypeOfSymbol(property)];
    if (typeof key === "string") return type.getStringIndexType() ?? [];
    const isIterable = type.getSymbol()?.name === "Iterable";
    return (
      type.getNumberIndexType() ?? (isIterable ? getTypeArguments(types, type).slice(0, 1) : [])
    );
  });
}

/** Returns the result types of the functions that `type` can be. */
function getCallReturnTypes(types: Types, type: ts.Type): ts.Type[] {
  return getConstituents(types, type).flatMap((member) =>
    /^(Callable)?Function$/.test(member.getSymbol()?.name ?? "")
      ? [types.checker.getAnyType()]
      : member.getCallSignatures().map((signature) => signature.getReturnType()),
  );
}

/** True for `error`, `Promise<Result<T>>`, `ArrayLike<T | Error>`, `T extends error` and the like. */
function hasErrorInTypeArguments(types: Types, type: ts.Type, depth = 0): boolean {
  return getConstituents(types, type).some(
    (member) =>
      types.isErrorType(member) ||
      (depth < 4 &&
        getTypeArguments(types, member).some((it) =>
          hasErrorInTypeArguments(types, it, depth + 1),
        )),
  );
}

function getTypeArguments(types: Types, type: ts.Type): readonly ts.Type[] {
  const isReference =
    type.flags & ts.TypeFlags.Object &&
    (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return isReference ? types.checker.getTypeArguments(type as ts.TypeReference) : [];
}
