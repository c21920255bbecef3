// Parses a format that is built with a template literal or with concatenation.

import ts from "typescript";
import type { Types } from "../compiler/types.ts";
import { getReturnValues } from "../syntax/control-flow.ts";
import { getAlternatives } from "../syntax/expressions.ts";
import { containsNode, isFunction, isNodeType, type Context, type Node } from "../syntax/nodes.ts";
import { resolveValue } from "./values.ts";

/**
 * A part of a format: literal text, or an interpolated expression, which has a `node`.
 * `isUnescaped` is true if the expression's value may contain a `%` that is not meant as a verb.
 */
export type FormatPart =
  { text: string; node?: undefined } | { text: string; node: Node; isUnescaped: boolean };

/**
 * Splits a format into parts. The `text` of an interpolated expression is the placeholder "0",
 * unless the expression is a constant that contains a `%`.
 */
export function parseFormatParts(context: Context, types: Types, format: Node): FormatPart[] {
  const parts: FormatPart[] = [];
  const concatenations = new Set<Node>();

  /**
   * Reports whether `node` is a string, and records each `+` in it that concatenates. The compiler
   * does not cache the type of a `+`, so querying each one would take quadratic time.
   */
  function markConcatenations(node: Node): boolean {
    if (!isNodeType(node, "BinaryExpression") || node.operator !== "+")
      return types.hasFlagsInAllMembers(types.getType(node), ts.TypeFlags.StringLike);
    const isString = [node.left, node.right].map(markConcatenations).includes(true);
    if (isString) concatenations.add(node);
    return isString;
  }

  function appendParts(node: Node): void {
    if (
      isNodeType(node, "BinaryExpression") &&
      (concatenations.has(node) || markConcatenations(node))
    ) {
      appendParts(node.left);
      appendParts(node.right);
    } else if (isNodeType(node, "TemplateLiteral")) {
      for (const [index, { value }] of node.quasis.entries()) {
        parts.push({ text: value.cooked ?? "" });
        if (node.expressions[index]) appendParts(node.expressions[index]);
      }
    } else if (isNodeType(node, "Literal") && typeof node.value === "string") {
      parts.push({ text: node.value });
    } else {
      parts.push(createExpressionPart(context, types, node));
    }
  }

  appendParts(format);
  return parts;
}

function createExpressionPart(context: Context, types: Types, node: Node): FormatPart {
  const literals = types.getStringLiterals(node);
  const text = literals?.find((literal) => literal.includes("%")) ?? "0";
  const isInterpolated = isNodeType(node.parent, "TemplateLiteral", "BinaryExpression");
  const isSafe =
    literals ??
    (isEscapedText(context, types, node) || (isInterpolated && isNumericExpression(types, node)));
  return { text, node, isUnescaped: !isSafe };
}

/** Reports whether every `%` is doubled in each value that `node` can have. */
function isEscapedText(context: Context, types: Types, node: Node): boolean {
  const hasOnlyDoubledPercents = (text: string): boolean =>
    !text.replaceAll("%%", "").includes("%");
  return getAlternatives(resolveValue(context, node)).every((value) => {
    const literals = types.getStringLiterals(value);
    if (literals) return literals.every(hasOnlyDoubledPercents);
    // The parts of a variable's initializer are not analysed, since they may refer to the variable.
    const isBranch = value !== node && containsNode(node, value);
    if (isBranch && (isNumericExpression(types, value) || types.isNilExpression(value)))
      return true;
    if (!isBranch || !isNodeType(value, "TemplateLiteral", "BinaryExpression"))
      return escapesPercentSigns(context, types, value);
    return parseFormatParts(context, types, value).every(
      (part) => !(part.node && part.isUnescaped) && hasOnlyDoubledPercents(part.text),
    );
  });
}

/**
 * True for a call whose last argument is or returns "%%", as in `replaceAll("%", "%%")` and
 * `split("%").join("%%")`, unless it is a built-in that is known to leave a `%` single.
 */
function escapesPercentSigns(context: Context, types: Types, call: Node): boolean {
  if (!isNodeType(call, "CallExpression")) return false;
  const last = call.arguments.slice(-1);
  const replacements = last.flatMap((node) =>
    isFunction(node) ? getReturnValues(context, node) : node,
  );
  if (!replacements.some((node) => types.getStringLiterals(node)?.join() === "%%")) return false;

  const method = types.getBuiltInCallName(call);
  const [first] = call.arguments;
  if (!first || !/^replace(All)?$/.test(method)) return method !== "concat";
  const pattern = resolveValue(context, first);
  if (types.hasFlagsInAllMembers(types.getType(first), ts.TypeFlags.StringLike))
    return method === "replaceAll" && (types.getStringLiterals(pattern)?.includes("%") ?? true);
  // The flags of a regular expression that is not a literal are unknown, so it is accepted.
  return (
    !isNodeType(pattern, "Literal") || !("regex" in pattern) || pattern.regex.flags.includes("g")
  );
}

/**
 * True for `n`, `String(n)` and `n.toFixed(1)`, but not `n.toLocaleString()`, which can be "5%".
 */
function isNumericExpression(types: Types, node: Node): boolean {
  const { NumberLike, BigIntLike, BooleanLike } = ts.TypeFlags;
  if (types.hasFlagsInAllMembers(types.getType(node), NumberLike | BigIntLike | BooleanLike))
    return true;
  if (!isNodeType(node, "CallExpression")) return false;
  const { callee } = node;
  if (isNodeType(callee, "Identifier")) {
    return (
      callee.name === "String" && node.arguments.every((arg) => isNumericExpression(types, arg))
    );
  }
  if (!isNodeType(callee, "MemberExpression") || !isNodeType(callee.property, "Identifier"))
    return false;
  return callee.property.name !== "toLocaleString" && isNumericExpression(types, callee.object);
}

export function joinPartTexts(parts: FormatPart[]): string {
  return parts.map(({ text }) => text).join("");
}
