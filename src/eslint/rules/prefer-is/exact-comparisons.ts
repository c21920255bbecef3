// The comparisons where `===` is right, because by Go's convention the error is never wrapped.

import { getVariableUses } from "../../analyses/variable-uses.ts";
import { getLibraryName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";
import { unwrapExpression } from "../../syntax/expressions.ts";
import { getLastName } from "../../syntax/names.ts";
import { isNodeType, type Context, type Node } from "../../syntax/nodes.ts";

/**
 * Reports whether `subject` is meant to be `sentinel` itself. `Is` would be wrong there: a reader
 * that returns a wrapped `io.EOF` has failed, and has not reached the end of its input.
 */
export function isExactComparison(
  context: Context,
  types: Types,
  subject: Node,
  sentinel: Node,
): boolean {
  const name = getLibraryName(types.getSymbol(types.nodes.get(sentinel))?.valueDeclaration) ?? "";
  if (/^std\.Skip(Dir|All)$/.test(name)) return true;
  const isEndOfFile = /^std\.(EOF|ErrUnexpectedEOF)$/.test(name);
  const isReadFunction = (callee: Node): boolean => /^[Rr]ead(?![a-z])/.test(getLastName(callee));

  /** Reports whether `node` is the unwrapped error that a read or `context.Err` returned. */
  function isDirectResult(node: Node, depth: number): boolean {
    const value = unwrapExpression(node);
    const isDirectOperand = (inner: Node): boolean =>
      depth < 10 && isDirectResult(inner, depth + 1);
    if (isNodeType(value, "CallExpression"))
      return (
        types.getLibraryCallName(value) === "std.Err" ||
        (isEndOfFile && isReadFunction(value.callee))
      );
    if (isNodeType(value, "AwaitExpression")) return isDirectOperand(value.argument);
    if (isNodeType(value, "AssignmentExpression")) return isDirectOperand(value.right);
    if (isNodeType(value, "MemberExpression"))
      return value.computed && isDirectOperand(value.object);
    const writes = getVariableUses(context, types, value)
      .flatMap(({ writtenValue }) => writtenValue ?? [])
      .filter((writtenValue) => !types.isNilExpression(writtenValue));
    // With no assignment above it, `value` is in a loop's condition and tests one in the body.
    const last = writes.filter(({ range }) => range[1] <= value.range[0]).at(-1) ?? writes[0];
    return last !== undefined && isDirectOperand(last);
  }
  return isDirectResult(subject, 0);
}
