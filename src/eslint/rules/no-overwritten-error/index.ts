import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isNilCheckOperand } from "../../analyses/conditions.ts";
import { getUsesSinceWrite, isFrameErr } from "../../analyses/variable-uses.ts";
import { defineRule, type Rule } from "../../rule.ts";
import { containsNode, getAncestors, isNodeType, type Node } from "../../syntax/nodes.ts";
import { findVariable, isCapturedReference, type Reference } from "../../syntax/scope.ts";
import { isLostInDefer, isLostInLoop } from "./lost-writes.ts";

type Segment = TSESLint.CodePathSegment;

/** Returns the declarator or assignment that writes to `node`. */
function findAssignment(node: Node): Node | undefined {
  return [...getAncestors(node)].find((ancestor) =>
    isNodeType(ancestor, "VariableDeclarator", "AssignmentExpression"),
  );
}

/** Reports whether a closure, another module or a `catch` may read the variable. */
function hasHiddenRead({ identifier, resolved }: Reference): boolean {
  if (!resolved || isNodeType(resolved.defs[0]?.parent?.parent, "ExportNamedDeclaration"))
    return true;
  const tryStatement = [...getAncestors(identifier)].find(
    (ancestor): ancestor is TSESTree.TryStatement =>
      isNodeType(ancestor, "TryStatement") && containsNode(ancestor.block, identifier),
  );
  return resolved.references.some(
    (other) =>
      other.isRead() &&
      (isCapturedReference(other) ||
        isNodeType(other.identifier.parent, "ExportSpecifier") ||
        (tryStatement && !containsNode(tryStatement.block, other.identifier))),
  );
}

export const noOverwrittenError: Rule = defineRule({
  description: "Disallow overwriting an error before it is read",
  messages: {
    overwrittenError: "This value of `{{name}}` is overwritten before it is read.",
    overwrittenInLoop:
      "The next iteration overwrites `{{name}}` before it is read. Check it in the loop.",
    assignedInDefer:
      "The result is already chosen when this runs, so assigning `{{name}}` has no effect. " +
      "Assign `frame.err`, or `frame.result` in `withDefer`.",
    overwrittenFrameErr:
      "This replaces the function's error, unread, with one that may be nil. Join the two.",
  },
  create(context, types) {
    /** The reads and writes in each segment (a basic block), in order. */
    const uses = new Map<Segment, Reference[]>();
    /** For each function being visited, its current segments. */
    const segmentStack: Set<Segment>[] = [];
    /** Writes that are recorded once the right side of their assignment has been visited. */
    const delayed = new Map<Node | undefined, Reference[]>();

    function recordReferences(references: Reference[]): void {
      for (const segment of segmentStack.at(-1) ?? []) uses.get(segment)?.push(...references);
    }

    /** Reports whether no path reads what `write` stores, and some path replaces it. */
    function isOverwrittenWrite(write: Reference, start: Segment): boolean {
      const findNextUse = (list: Reference[] = []) =>
        list.find((use) => use.resolved === write.resolved);
      const segmentUses = uses.get(start) ?? [];
      const nextUse = findNextUse(segmentUses.slice(segmentUses.indexOf(write) + 1));
      if (nextUse) return nextUse.isWriteOnly();
      let replaced = false;
      const reached = new Set(start.nextSegments);
      for (const segment of reached) {
        const use = findNextUse(uses.get(segment));
        if (use?.isRead()) return false;
        if (use)
          replaced ||= !use.init; // A declaration in a loop makes a new variable.
        else for (const next of segment.nextSegments) reached.add(next);
      }
      return replaced;
    }

    /** Returns the id of the message for `write`, if it stores an error that is lost. */
    function classifyWrite(write: Reference, isReplaced: boolean) {
      const { identifier, writeExpr } = write;
      if (!writeExpr || !isNodeType(identifier, "Identifier")) return undefined;
      if (!types.isErrorType(types.getDeclaredType(identifier))) return undefined;
      // `if ((err = save()) !== nil)` reads the error as it stores it.
      if (isNilCheckOperand(types, writeExpr)) return undefined;
      if (isLostInDefer(context, types, write)) return "assignedInDefer";
      if (types.isNilExpression(writeExpr)) return undefined;
      if (isReplaced && !hasHiddenRead(write)) return "overwrittenError";
      return isLostInLoop(context, types, write) ? "overwrittenInLoop" : undefined;
    }

    const codePathListeners = {
      onCodePathStart: () => segmentStack.push(new Set()),
      onCodePathEnd: () => segmentStack.pop(),
      onCodePathSegmentStart(segment: Segment) {
        uses.set(segment, []);
        segmentStack.at(-1)?.add(segment);
      },
      onCodePathSegmentEnd: (segment: Segment) => segmentStack.at(-1)?.delete(segment),
    };

    return {
      ...(codePathListeners as unknown as TSESLint.RuleListener),
      Identifier(node) {
        const use = findVariable(context, node)?.references.find((r) => r.identifier === node);
        const assignment = use?.isWriteOnly() ? findAssignment(node) : undefined;
        if (use && assignment) delayed.set(assignment, [...(delayed.get(assignment) ?? []), use]);
        else if (use) recordReferences([use]);
      },
      AssignmentExpression({ left: node, operator, right }) {
        if (
          operator !== "=" ||
          !isFrameErr(types, node) ||
          !types.isNullableType(types.getType(right))
        )
          return;
        if (getUsesSinceWrite(context, types, node).some((use) => use.isRead)) return;
        context.report({ node, messageId: "overwrittenFrameErr" });
      },
      ":matches(VariableDeclarator, AssignmentExpression):exit"(node: Node) {
        recordReferences(delayed.get(node) ?? []);
      },
      "Program:exit"() {
        // In a `finally` block, one write is in several segments; it must be lost in all of them.
        const lost = new Map<Reference, boolean>();
        for (const [segment, list] of uses) {
          for (const write of list.filter((use) => use.isWrite())) {
            lost.set(write, lost.get(write) !== false && isOverwrittenWrite(write, segment));
          }
        }
        for (const [write, isLost] of lost) {
          const { identifier: node } = write;
          const messageId = classifyWrite(write, isLost);
          if (messageId) context.report({ node, messageId, data: { name: node.name } });
        }
      },
    };
  },
});
