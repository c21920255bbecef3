// Decides whether a type test can be replaced with a call of `Is` or `As`, which does not narrow.

import ts from "typescript";
import type { Types } from "../compiler/types.ts";
import { getReturnValues } from "../syntax/control-flow.ts";
import { findOccurrences } from "../syntax/equality.ts";
import { unwrapExpression } from "../syntax/expressions.ts";
import { getLastName } from "../syntax/names.ts";
import {
  containsNode,
  getEnclosingFunction,
  isNodeType,
  type Context,
  type Node,
} from "../syntax/nodes.ts";
import { getPathConditions } from "./conditions.ts";

/** Reports whether code after `test` may depend on the type to which `test` narrows `subject`. */
export function isNarrowingUsed(
  context: Context,
  types: Types,
  subject: Node,
  test: Node,
): boolean {
  const original = types.getType(unwrapExpression(subject));
  const scope = getEnclosingFunction(test) ?? context.sourceCode.ast;
  /** Where `instanceof` failed, a narrower type than `unknown` comes from another test. */
  const isInFalseBranch = (use: Node): boolean =>
    types.isUnknownType(original) &&
    isNodeType(test, "BinaryExpression") &&
    test.operator === "instanceof" &&
    getPathConditions(use).some(([condition, isTrue]) => condition === test && !isTrue);
  return (
    isInferredPredicate(context, types, test) ||
    findOccurrences(context, scope, subject).some(
      (use) =>
        use.range[0] >= test.range[1] &&
        use === unwrapExpression(use) &&
        types.getType(use) !== original &&
        !isInFalseBranch(use) &&
        !acceptsType(types, use, original),
    )
  );
}

/** Reports whether the code around the error `use` is correct for every value of `type`. */
function acceptsType(types: Types, use: Node, type: ts.Type): boolean {
  const { parent } = use;
  if (isNodeType(parent, "ThrowStatement", "TemplateLiteral", "UnaryExpression")) return true;
  if (isNodeType(parent, "BinaryExpression")) return /^([!=]==?|instanceof)$/.test(parent.operator);
  if (isNodeType(parent, "MemberExpression")) {
    const isError = types.isErrorType(type) && (parent.optional || !types.isNullableType(type));
    const hasFields = isError || types.hasFlagsInSomeMember(type, ts.TypeFlags.Any);
    return hasFields && /^(message|stack)$/.test(getLastName(parent));
  }
  // These functions are generic, so their parameters have the narrowed type.
  if (/^(fmt\.|errors\.Is$)/.test(types.getLibraryCallName(parent))) return true;
  // `any` is assignable to every type, but a wrapper is not an instance of the expected class.
  const actual = types.isUnknownType(type) ? types.checker.getUnknownType() : type;
  const expected = types.checker.getContextualType(types.nodes.get(use) as ts.Expression);
  return (
    !!expected &&
    !isNodeType(parent, "TSAsExpression") &&
    types.checker.isTypeAssignableTo(actual, expected)
  );
}

/** Reports whether `test` makes its function an inferred type guard that a caller may depend on. */
function isInferredPredicate(context: Context, types: Types, test: Node): boolean {
  const fn = getEnclosingFunction(test);
  if (!fn || !getReturnValues(context, fn).some((value) => containsNode(value, test))) return false;
  const hasPredicate = (signature: ts.Signature | undefined): boolean =>
    !!signature && !!types.checker.getTypePredicateOfSignature(signature);
  const own = types.checker.getSignatureFromDeclaration(types.nodes.get(fn));
  const expected = types.getContextualSignatures(fn);
  return hasPredicate(own) && (expected.length === 0 || expected.some(hasPredicate));
}
