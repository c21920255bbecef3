// Go programs ignore the error of a Print function, and so may a helper that only passes it on.

import ts from "typescript";
import { getLibraryName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";
import { getFunctionBody, getReturnedNodes, getValueBranches } from "./function-bodies.ts";

/** The result for each function body, so that a program's helpers are analysed only once. */
const caches = new WeakMap<ts.TypeChecker, Map<ts.Node, boolean>>();

/** Reports whether `fn` is a Print function, or a helper that returns only the result of one. */
export function isPrintFunction(types: Types, fn: ts.Node | undefined): boolean {
  if (/^fmt\.(Print|Fprint|Write)/.test(getLibraryName(fn) ?? "")) return true;
  const body = getFunctionBody(fn);
  if (!body) return false;
  const { checker } = types;
  const cache = caches.getOrInsertComputed(checker, () => new Map());
  const cached = cache.get(body);
  if (cached !== undefined) return cached;

  // A recursive call finds this entry, so a recursive helper is not a Print helper.
  cache.set(body, false);
  const emptyFlags: ts.TypeFlags = ts.TypeFlags.Null | ts.TypeFlags.VoidLike | ts.TypeFlags.Never;
  const values = getReturnedNodes(body)
    .flatMap(getValueBranches)
    .filter((value) => !types.hasFlagsInAllMembers(checker.getTypeAtLocation(value), emptyFlags));
  const isPrintCall = (value: ts.Node): boolean =>
    ts.isCallExpression(value) &&
    isPrintFunction(types, checker.getResolvedSignature(value)?.declaration);
  const result = values.length > 0 && values.every(isPrintCall);
  cache.set(body, result);
  return result;
}
