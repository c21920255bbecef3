// Tracks reads and writes of a variable or `frame.err`.

import type { Types } from "../compiler/types.ts";
import { isNodeType, type Context, type Node } from "../syntax/nodes.ts";
import { findVariable, isCapturedReference } from "../syntax/scope.ts";

export interface VariableUse {
  node: Node;
  isRead: boolean;
  /** The assigned expression, if this use is a write. In a destructuring, it is the right side. */
  writtenValue: Node | undefined;
  /** Whether it is in a closure, and so may run at any time. */
  isCaptured: boolean;
}

/** Reports whether `node` is `frame.err`, the error that a deferred function can read and set. */
export function isFrameErr(types: Types, node: Node): boolean {
  return (
    isNodeType(node, "MemberExpression") &&
    types.getLibraryMemberName(node.property) === "builtin.err"
  );
}

/** Returns each use of the variable or `frame.err` at `node`, in the order in which they run. */
export function getVariableUses(context: Context, types: Types, node: Node): VariableUse[] {
  const isFrameMember = isNodeType(node, "MemberExpression") && isFrameErr(types, node);
  const references = findVariable(context, isFrameMember ? node.object : node)?.references ?? [];
  const uses = references.flatMap((reference): VariableUse[] => {
    const { identifier, writeExpr } = reference;
    const isCaptured = isCapturedReference(reference);
    if (!isFrameMember) {
      return [
        {
          node: identifier,
          isRead: reference.isRead(),
          writtenValue: writeExpr ?? undefined,
          isCaptured,
        },
      ];
    }
    // Passing the whole frame elsewhere counts as reading its error.
    const member = isFrameErr(types, identifier.parent) ? identifier.parent : identifier;
    const { parent } = member;
    const isAssigned = isNodeType(parent, "AssignmentExpression") && parent.left === member;
    const isRead = !isAssigned || parent.operator !== "=";
    return [
      { node: member, isRead, writtenValue: isAssigned ? parent.right : undefined, isCaptured },
    ];
  });
  // An assignment happens just after its right side, so in `err = wrap(err)` the read is first.
  const getEndOffset = (use: VariableUse): number =>
    Math.max(use.node.range[1], (use.writtenValue?.range[1] ?? 0) + 0.5);
  return uses.sort((a, b) => getEndOffset(a) - getEndOffset(b));
}

/** Returns the uses before `node`, starting with the last assignment. */
export function getUsesSinceWrite(context: Context, types: Types, node: Node): VariableUse[] {
  const uses = getVariableUses(context, types, node);
  const index = uses.findIndex((use) => use.node === node);
  const before = uses.slice(0, Math.max(0, index));
  return before.slice(
    Math.max(0, before.map((use) => Boolean(use.writtenValue)).lastIndexOf(true)),
  );
}

/**
 * Reports whether `node` is nil. The compiler can be wrong about that when a closure assigns to the
 * variable, so such a variable is never treated as nil.
 */
export function isDefinitelyNil(context: Context, types: Types, node: Node): boolean {
  return (
    types.isNilExpression(node) &&
    !getVariableUses(context, types, node).some((use) => use.writtenValue && use.isCaptured)
  );
}
