// Relates a deferred function to the `deferring` call that runs it, and to that call's result type.

import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import type { Types } from "../compiler/types.ts";
import { getLastName } from "../syntax/names.ts";
import { isFunction, isNodeType, type Context, type Node } from "../syntax/nodes.ts";
import { findFunctionUses, findVariable } from "../syntax/scope.ts";
import { resolveValue } from "./values.ts";

/** Returns the calls that receive the function whose first parameter is `parameter`. */
function findReceivingCalls(context: Context, parameter: Node): TSESTree.CallExpression[] {
  const definition = findVariable(context, parameter)?.defs[0];
  if (!definition || !isFunction(definition.node)) return [];
  if (definition.node.params[0] !== definition.name) return [];
  return findFunctionUses(context, definition.node)
    .map(({ parent }) => parent)
    .filter((parent) => isNodeType(parent, "CallExpression"));
}

/** If `node` is the `defer` of a body, returns the `deferring` calls that run that body. */
function findCallsOfDefer(context: Context, types: Types, node: Node): Node[] {
  return findReceivingCalls(context, node).filter(
    (call) => types.getLibraryCallName(call) === "builtin.deferring",
  );
}

/** If `node` is the frame of a deferred function, returns the `deferring` calls that run it. */
function findCallsOfFrame(context: Context, types: Types, node: Node): Node[] {
  return findReceivingCalls(context, node).flatMap(({ callee }) =>
    findCallsOfDefer(context, types, callee),
  );
}

/** If `node` is the `err` of a deferred function's frame, returns the `deferring` calls that run it. */
export function findDeferringCalls(context: Context, types: Types, node: Node): Node[] {
  const isErr = isNodeType(node, "MemberExpression") && getLastName(node) === "err";
  return isErr ? findCallsOfFrame(context, types, node.object) : [];
}

/**
 * Returns the `deferring` calls whose frame `call` gives to a helper that may assign `err`, as in
 * `close(frame)` or `defer(close)`. The compiler does not check `readonly` across a call.
 */
export function findSharedFrames(
  context: Context,
  types: Types,
  call: TSESTree.CallExpression,
): Node[] {
  const frameCalls = call.arguments.flatMap((argument) => {
    const calls = findCallsOfFrame(context, types, argument);
    return calls.length > 0 && types.getContextualTypes(argument).some(hasWritableErr) ? calls : [];
  });
  const deferCalls = findCallsOfDefer(context, types, call.callee);
  const [helper] = call.arguments;
  if (deferCalls.length === 0 || !helper) return frameCalls;
  // The assignments in a function of this file are found directly.
  const definition = findVariable(context, helper)?.defs[0]?.node;
  if ([resolveValue(context, helper), definition].some((node) => node && isFunction(node)))
    return [];
  const frame = types.getCallSignature(helper)?.parameters[0];
  return frame && hasWritableErr(types.checker.getTypeOfSymbol(frame)) ? deferCalls : [];
}

function hasWritableErr(type: ts.Type): boolean {
  const declaration = type.getProperty("err")?.declarations?.[0];
  return !!declaration && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
}

/** Returns the types that a result of `type` has in the two positions where an error is returned. */
function getErrorPositions(types: Types, type: ts.Type): [result: ts.Type[], last: ts.Type[]] {
  const value = types.getAwaitedType(type);
  return [
    [value],
    types.getNonNilMembers(value).flatMap((member) => types.getElementTypes(member).slice(-1)),
  ];
}

/**
 * Reports whether the `deferring` call `call` can return an assigned error in place of a nil whose
 * type admits no error, neither as inferred from the body nor as declared by the context.
 */
export function returnsErrorAsData(types: Types, call: Node): boolean {
  const inferred = getErrorPositions(types, types.getType(call));
  const declared = types.getContextualTypes(call).map((type) => getErrorPositions(types, type));
  // An error-like object with a `code`, such as a database client returns, is a failure too.
  const isFailure = (type: ts.Type): boolean =>
    types.isErrorType(type) || ["message", "code"].every((key) => type.getProperty(key));
  const admitsError = (type: ts.Type): boolean => types.getNonNilMembers(type).some(isFailure);
  // `undefined` is nil only in a tuple. If the body returns nothing, the error is thrown.
  const nilFlags: ts.TypeFlags[] = [ts.TypeFlags.Null, ts.TypeFlags.Null | ts.TypeFlags.VoidLike];
  return nilFlags.some(
    (flags, position) =>
      inferred[position]?.some((type) => types.hasFlagsInSomeMember(type, flags)) &&
      ![inferred, ...declared].some((positions) => positions[position]?.some(admitsError)),
  );
}
