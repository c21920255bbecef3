// Recognises an error that comes from other code, and so may be wrapped.

import type { Types } from "../compiler/types.ts";
import { getLastName, getReceiver } from "../syntax/names.ts";
import { isFunction, isNodeType, type Context, type Node } from "../syntax/nodes.ts";
import { findFunctionUses, findVariable } from "../syntax/scope.ts";
import { isTreeNodeMatch } from "./matchers.ts";
import { isReturnedError } from "./returned-errors.ts";
import { resolvePossibleValues } from "./values.ts";

/** Reports whether `node` is the argument of a promise's `catch`, or the second of its `then`. */
function isRejectionHandler(types: Types, node: Node): boolean {
  const { parent: call } = node;
  if (!isNodeType(call, "CallExpression")) return false;
  const method = getLastName(call.callee);
  if (method !== "catch" && method !== "then") return false;
  const receiver = getReceiver(call);
  if (!receiver || call.arguments[method === "catch" ? 0 : 1] !== node) return false;
  return types
    .getNonNilMembers(types.getType(receiver))
    .some((type) => types.getAwaitedType(type) !== type);
}

/** Reports whether `target`, a name or a pattern that is being declared, is bound to a caught error. */
export function receivesCaughtError(context: Context, types: Types, target: Node): boolean {
  const { parent } = target;
  if (isNodeType(parent, "CatchClause")) return true;
  if (!parent || !isFunction(parent) || parent.params[0] !== target) return false;
  return findFunctionUses(context, parent).some((use) => isRejectionHandler(types, use));
}

/**
 * Reports whether `node` is an error that may be wrapped, or a copy such as `const err = e as Error`.
 * Those are a caught error, a returned `error`, and a parameter named `err` or `error` whose type is
 * `Error`, `unknown` or `any`.
 */
export function isPossiblyWrappedError(context: Context, types: Types, node: Node): boolean {
  return resolvePossibleValues(context, node).some((value) => {
    const [definition] = findVariable(context, value)?.defs ?? [];
    if (definition && receivesCaughtError(context, types, definition.name)) return true;
    const isErrorParameter =
      definition?.type.valueOf() === "Parameter" && /^err(or)?$/.test(getLastName(value));
    const type = types.getDeclaredType(value);
    const isExternal = types.isGeneralError(type)
      ? isErrorParameter || isReturnedError(context, types, value)
      : isErrorParameter && types.isUnknownType(type);
    return isExternal && !isTreeNodeMatch(context, types, value);
  });
}
