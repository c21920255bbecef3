// Creates the suggested fixes that replace a comparison with a call of `errors.Is`.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isNarrowingUsed } from "../../analyses/narrowing.ts";
import type { Types } from "../../compiler/types.ts";
import { isEqualExpression } from "../../syntax/equality.ts";
import { getArgumentText } from "../../syntax/expressions.ts";
import { resolveImports } from "../../syntax/imports.ts";
import { getKeyName } from "../../syntax/names.ts";
import { isNodeType, type Context, type Node } from "../../syntax/nodes.ts";

type Fix = TSESLint.ReportFixFunction | undefined;

/** Returns "!" if `node` is a comparison with `!==` or `!=`, and otherwise "". */
export function getNegation(node: Node | undefined): string {
  return isNodeType(node, "BinaryExpression") && node.operator.startsWith("!") ? "!" : "";
}

/** Returns the fix for `comparison`, which compares `subject` with `sentinel`. */
export function createSentinelFix(
  context: Context,
  types: Types,
  comparison: Node,
  subject: Node,
  sentinel: Node,
): Fix {
  const type = types.getType(subject);
  // `Is` removes nil from a type, as `===` does, but it cannot narrow `unknown` or a union.
  const isEquivalent = types.isErrorType(type) && types.getNonNilMembers(type).length === 1;
  if (!isEquivalent && isNarrowingUsed(context, types, subject, comparison)) return undefined;
  const imports = resolveImports(context, comparison, ["errors.Is"]);
  if (!imports) return undefined;
  const [Is] = imports.names;
  const args = [subject, sentinel].map((arg) => getArgumentText(context, arg)).join(", ");
  const call = `${getNegation(comparison)}${Is}(${args})`;
  return (fixer) => [...imports.fix(fixer), fixer.replaceText(comparison, call)];
}

/**
 * Returns the `"code" in error` that only guards `comparison`, as in `"code" in e && e.code === …`
 * and `!("code" in e) || e.code !== …`. The fix replaces both.
 */
export function findCodeGuard(
  context: Context,
  comparison: Node,
  error: Node,
): TSESTree.BinaryExpression | undefined {
  const { parent } = comparison;
  const operator = getNegation(comparison) ? "||" : "&&";
  if (!isNodeType(parent, "LogicalExpression") || parent.operator !== operator) return undefined;
  if (parent.right !== comparison) return undefined;
  const { left } = parent;
  const previous =
    isNodeType(left, "LogicalExpression") && left.operator === operator ? left.right : left;
  const isNegated = isNodeType(previous, "UnaryExpression") && previous.operator === "!";
  const guard = isNegated ? previous.argument : previous;
  if (isNegated !== (operator === "||") || !isNodeType(guard, "BinaryExpression")) return undefined;
  const isCodeTest = guard.operator === "in" && getKeyName(guard.left, true) === "code";
  return isCodeTest && isEqualExpression(context, guard.right, error) ? guard : undefined;
}

/** Returns the fix for `comparison`, which compares the `code` of `error` with `errno`. */
export function createErrnoFix(
  context: Context,
  types: Types,
  comparison: Node,
  error: Node,
  errno: string,
): Fix {
  const guard = findCodeGuard(context, comparison, error);
  if (isNarrowingUsed(context, types, guard?.right ?? error, comparison)) return undefined;
  const imports = resolveImports(context, comparison, ["errors.Is", `syscall.${errno}`]);
  if (!imports) return undefined;
  const [Is, sentinel] = imports.names;
  const negation = getNegation(comparison);
  const call = `${negation}${Is}(${getArgumentText(context, error)}, ${sentinel})`;

  const start = guard && negation ? guard.parent : (guard ?? comparison);
  const range: TSESTree.Range = [start.range[0], comparison.range[1]];
  // A parenthesis between the guard and the comparison would become unbalanced.
  const isBalanced =
    start === comparison || context.sourceCode.getTokensBetween(start, comparison).length === 1;
  return isBalanced
    ? (fixer) => [...imports.fix(fixer), fixer.replaceTextRange(range, call)]
    : undefined;
}
