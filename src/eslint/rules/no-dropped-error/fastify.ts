// Fastify sends what a route's handler returns, and ignores what most hooks return.

import ts from "typescript";
import { getDeclaredName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";
import { getKeyName } from "../../syntax/names.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import type { ArgumentPath } from "./argument-paths.ts";

/** Reports whether `callback` is a hook whose result Fastify ignores. */
export function isIgnoredHook(types: Types, callback: Node): boolean {
  const names = types.getContextualSignatures(callback).map((it) => getFastifyName(it.declaration));
  if (!names.some((name) => /Hook(Handler)?$/.test(name))) return false;
  // A hook with a third parameter may take the payload, and then its result replaces the payload.
  return (types.getCallSignature(callback)?.parameters.length ?? 0) < 3;
}

/** Reports whether `callback` is a route's `errorHandler`. Its result is sent, though typed `void`. */
export function isErrorHandler(types: Types, callback: Node): boolean {
  return types
    .getContextualSignatures(callback)
    .some((it) => getFastifyName(it.declaration) === "errorHandler");
}

/** Reports whether `callback` is the handler of a Fastify route. */
export function isRouteHandler(
  types: Types,
  callback: Node,
  argumentPath: ArgumentPath | undefined,
): boolean {
  const { parent } = callback;
  const isOption =
    isNodeType(parent, "Property") && getKeyName(parent.key, parent.computed) === "handler";
  const isHandler = types
    .getContextualTypes(isOption ? parent.parent : callback)
    .flatMap((type) => type.getSymbol()?.declarations ?? [])
    .some((it) => /^Route(Handler|Options|\w+WithHandler)/.test(getFastifyName(it)));
  // A wrapper of the project's own may destructure a result before Fastify receives it.
  return (
    isHandler &&
    (argumentPath?.keys.length !== 1 ||
      getFastifyName(types.getCalleeDeclaration(argumentPath.call)) !== "")
  );
}

/** Reports whether the `Reply` type of the route that `handler` serves is an error or a `Result`. */
export function repliesWithErrors(types: Types, handler: Node): boolean {
  return types
    .getContextualSignatures(handler)
    .some((it) =>
      types.matchesAwaitedType(it.getReturnType(), (type) => types.isErrorOrResult(type)),
    );
}

/** Returns the name of `node` if Fastify declares it, and otherwise "". */
function getFastifyName(node: ts.Node | undefined): string {
  // The compiler synthesizes some declarations, such as a decorator's, and those have no file.
  const file = ts.findAncestor(node, ts.isSourceFile);
  return node && file?.fileName.includes("/fastify/types/") ? getDeclaredName(node) : "";
}
