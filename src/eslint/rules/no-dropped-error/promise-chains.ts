// Parses a promise chain. A returned error does not reject the promise, so it arrives as the
// argument of `then`'s first callback, and bypasses `catch` and `finally`.

import type { Types } from "../../compiler/types.ts";
import { unwrapExpression } from "../../syntax/expressions.ts";
import { getLastName, getReceiver } from "../../syntax/names.ts";
import {
  getAncestors,
  getSubtreeNodes,
  isNodeType,
  type Context,
  type Node,
} from "../../syntax/nodes.ts";

interface PromiseChain {
  /** The promise whose value the chain resolves to, unless it rejects. */
  promise: Node;
  /** The callbacks that handle a rejection after that promise. */
  rejectionHandlers: Node[];
}

/** Splits the trailing calls of `catch` and `finally` from `node`. */
export function parsePromiseChain(types: Types, node: Node): PromiseChain {
  const call = unwrapExpression(node);
  const emptyChain: PromiseChain = { promise: call, rejectionHandlers: [] };
  if (!isNodeType(call, "CallExpression")) return emptyChain;
  const [name, receiver] = [getLastName(call.callee), getReceiver(call)];
  if (!receiver || !/^(then|catch|finally)$/.test(name) || !types.getBuiltInCallName(call))
    return emptyChain;
  const [first, second] = call.arguments;
  // `then(undefined, f)` is another way to write `catch(f)`.
  const callback = name === "then" ? first && types.isNilExpression(first) && second : first;
  if (!callback) return emptyChain;
  const { promise, rejectionHandlers } = parsePromiseChain(types, receiver);
  return {
    promise,
    rejectionHandlers: name === "finally" ? rejectionHandlers : [...rejectionHandlers, callback],
  };
}

/** Reports whether `node` refers to `process.exit` or `process.exitCode`. */
export function referencesProcessExit(context: Context, node: Node): boolean {
  return getSubtreeNodes(context, node).some(
    (it) =>
      isNodeType(it, "MemberExpression") &&
      getLastName(it.object) === "process" &&
      /^exit(Code)?$/.test(getLastName(it)),
  );
}

/** Returns the `void` expression that `node` is a part of, if there is one in its statement. */
export function findEnclosingVoid(node: Node): Node | undefined {
  const found = [...getAncestors(node)].find(
    (ancestor) =>
      isNodeType(ancestor, "BlockStatement") ||
      (isNodeType(ancestor, "UnaryExpression") && ancestor.operator === "void"),
  );
  return isNodeType(found, "UnaryExpression") ? found : undefined;
}
