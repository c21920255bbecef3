// Finds reads of a field of an error that may be wrapped. A wrapper has none of its cause's fields.

import ts from "typescript";
import { isPossiblyWrappedError, receivesCaughtError } from "../../analyses/caught-errors.ts";
import { resolvePossibleValues } from "../../analyses/values.ts";
import type { Types } from "../../compiler/types.ts";
import { unwrapExpression } from "../../syntax/expressions.ts";
import { getKeyName, getLastName } from "../../syntax/names.ts";
import { isNodeType, type Context, type Node } from "../../syntax/nodes.ts";
import { findVariable } from "../../syntax/scope.ts";

/** The error that a field is read from. */
export interface Owner {
  /** The error that may be wrapped. For `catch ({ code })`, it is the pattern. */
  node: Node;
  /** Whether the field is read through the error's `cause`, as in `e.cause.code`. */
  isCause: boolean;
}

/**
 * Returns the owner of the fields of `object`, an expression or an object pattern, if `object` is an
 * error that may be wrapped or the cause of one. `visited` ends the search at a cycle of variables.
 */
export function findOwner(
  context: Context,
  types: Types,
  object: Node,
  visited: Set<Node> = new Set(),
): Owner | undefined {
  function findCauseOwner(error: Node): Owner | undefined {
    const owner = findOwner(context, types, error, visited);
    return owner && { node: owner.node, isCause: true };
  }

  /** Returns the owner if `node` is `error.cause`, or is bound by `{ cause } = error`. */
  function findOwnerOfCause(node: Node): Owner | undefined {
    if (isNodeType(node, "MemberExpression"))
      return getLastName(node) === "cause" ? findCauseOwner(node.object) : undefined;
    const { parent } = findVariable(context, node)?.identifiers[0] ?? node;
    const property = isNodeType(parent, "AssignmentPattern") ? parent.parent : parent;
    const isCause =
      isNodeType(property, "Property") && getKeyName(property.key, property.computed) === "cause";
    return isCause ? findCauseOwner(property.parent) : undefined;
  }

  /** Reports whether a type test has narrowed `value` to a class. That test is the one to report. */
  const isNarrowedToClass = (value: Node): boolean =>
    types.isErrorClass(types.getType(value)) && !types.isErrorClass(types.getDeclaredType(value));

  /** Reports whether a type test has ruled out an error, as `typeof e === "string"` does. */
  function isNarrowedToNonError(value: Node): boolean {
    const hasError = (type: ts.Type): boolean =>
      types.getNonNilMembers(type).some((member) => types.isErrorType(member));
    const type = types.getType(value);
    if (types.isUnknownType(type) || hasError(type)) return false;
    const primitiveFlags: ts.TypeFlags = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike;
    const isPrimitive = types.hasFlagsInAllMembers(type, primitiveFlags);
    return isPrimitive || types.checker.isArrayType(type) || hasError(types.getDeclaredType(value));
  }

  if (visited.has(object)) return undefined;
  visited.add(object);
  if (isNodeType(object, "ObjectPattern")) {
    const { parent } = object;
    if (receivesCaughtError(context, types, object)) return { node: object, isCause: false };
    if (!isNodeType(parent, "VariableDeclarator", "AssignmentExpression"))
      return findOwnerOfCause(object);
    const source = isNodeType(parent, "VariableDeclarator") ? parent.init : parent.right;
    return source ? findOwner(context, types, source, visited) : undefined;
  }
  const values = resolvePossibleValues(context, object);
  const owner = isPossiblyWrappedError(context, types, object)
    ? { node: unwrapExpression(object), isCause: false }
    : values.map(findOwnerOfCause).find(Boolean);
  return owner && !values.some(isNarrowedToClass) && !isNarrowedToNonError(object)
    ? owner
    : undefined;
}
