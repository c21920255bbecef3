// Finds the errors that a deferred function returns and does not also put in its frame.

import { resolveFunction } from "../../analyses/values.ts";
import { containsNode, isNodeType, type Node } from "../../syntax/nodes.ts";
import { findVariable, getReferencesBetween } from "../../syntax/scope.ts";
import type { DropAnalysis } from "./drop-analysis.ts";

/** Returns the nodes at which the deferred function `callback` returns an error that is dropped. */
export function findDroppedDeferredErrors(analysis: DropAnalysis, callback: Node): Node[] {
  const { context, types } = analysis;
  /** True for a variable that other code reads too, such as a promise that the body awaits. */
  const hasOutsideRead = (value: Node): boolean =>
    value !== callback &&
    (findVariable(context, value)?.references ?? []).some(
      (use) => use.isRead() && !containsNode(callback, use.identifier),
    );
  const dropped = analysis.findNewErrors(callback).filter((value) => !hasOutsideRead(value));
  if (!types.getCallSignature(callback)?.parameters.length) return dropped;
  const fn = resolveFunction(context, callback);
  // A function that takes the frame, and whose body is elsewhere, may assign to it.
  if (!fn) return [];
  const frame = fn.params[0] && findVariable(context, fn.params[0]);

  /**
   * Reports whether the returned `value` may also be stored in the frame. That is so if it is an
   * assignment to the frame, if it is a variable that is assigned to the frame, or if the frame is
   * passed to another function.
   */
  function mayBeStoredInFrame(value: Node): boolean {
    const variable = findVariable(context, value);
    return (frame?.references ?? []).some(({ identifier: { parent } }) => {
      if (isNodeType(parent, "CallExpression")) return true;
      const { parent: write } = parent;
      if (!isNodeType(write, "AssignmentExpression")) return false;
      const stores = variable ? getReferencesBetween(variable, ...write.right.range) : [];
      return stores.length > 0 || containsNode(value, write);
    });
  }
  if (fn === callback) return dropped.filter((value) => !mayBeStoredInFrame(value));
  return analysis.findNewErrors(fn).every(mayBeStoredInFrame) ? [] : dropped;
}
