// Decides whether the errors that a callback returns are dropped by its caller.

import ts from "typescript";
import type { TypePredicate } from "../../compiler/checker.ts";
import type { Types } from "../../compiler/types.ts";
import { getCalleePath } from "../../syntax/names.ts";
import { isFunction, type Node } from "../../syntax/nodes.ts";
import type { ArgumentPath } from "./argument-paths.ts";
import { getDeclaredReturnTypes, isErrorExpected, isErrorUnexpected } from "./declared-types.ts";
import { findDroppedDeferredErrors } from "./deferred-callbacks.ts";
import type { DropAnalysis } from "./drop-analysis.ts";
import { isErrorHandler, isIgnoredHook, isRouteHandler, repliesWithErrors } from "./fastify.ts";
import { isTransaction } from "./transactions.ts";

export interface Finding {
  node: Node;
  messageId:
    | "committedTransaction"
    | "ignoredByDefer"
    | "ignoredCallbackResult"
    | "sentResult"
    | "unexpectedCallbackError";
  data?: Record<string, string>;
}

/**
 * Returns the findings for `callback`, which has an `argumentPath` if it is passed to a call. Callers
 * with known behaviour are checked first. Any other caller's signature must expect errors.
 */
export function checkCallback(
  analysis: DropAnalysis,
  callback: Node,
  argumentPath: ArgumentPath | undefined,
): Finding[] {
  const { types } = analysis;
  const containsError: TypePredicate = (type) => types.hasErrorInUnionOrList(type);
  // Most named values are not functions that return errors, so this saves all the work below.
  if (!isFunction(callback) && analysis.findReturnValues(callback, containsError).length === 0)
    return [];

  const createFindings = (messageId: Finding["messageId"], nodes: Node[]): Finding[] =>
    nodes.map((node) => ({ node, messageId }));

  /** Reports `callback` if its result satisfies `predicate`, and its callee expects no errors. */
  function checkUnexpectedErrors(predicate: TypePredicate): Finding[] {
    if (!argumentPath || analysis.isAllowedCall(argumentPath.call)) return [];
    if (
      analysis.findReturnValues(callback, predicate).length === 0 ||
      !isErrorUnexpected(types, callback, argumentPath)
    )
      return [];
    return [
      {
        node: callback,
        messageId: "unexpectedCallbackError",
        data: { callee: getCalleePath(argumentPath.call.callee) },
      },
    ];
  }

  // Fastify treats a returned error as a thrown one, so only a `Result` is a mistake.
  const findSentResults = (): Node[] =>
    analysis.findReturnValues(callback, (type) => (types.getErrorIndex(type) ?? 0) > 0);

  if (isErrorHandler(types, callback)) return createFindings("sentResult", findSentResults());
  if (isResultIgnored(types, callback) || isIgnoredHook(types, callback)) {
    // In `new Map([["a", save], ["b", log]])`, the `void` is only inferred from the other entries.
    const isEntry = argumentPath && argumentPath.keys.length > 1 && !isFunction(callback);
    if (isEntry && getDeclaredReturnTypes(types, callback, argumentPath).length === 0) return [];
    return createFindings("ignoredCallbackResult", analysis.findNewErrors(callback));
  }
  if (argumentPath?.keys.length === 1) {
    if (types.isDeferCall(argumentPath.call))
      return createFindings("ignoredByDefer", findDroppedDeferredErrors(analysis, callback));
    if (isTransaction(types, argumentPath.call)) {
      return isErrorExpected(types, callback, argumentPath)
        ? []
        : createFindings(
            "committedTransaction",
            analysis.findReturnValues(callback, containsError),
          );
    }
  }
  if (isRouteHandler(types, callback, argumentPath)) {
    if (repliesWithErrors(types, callback)) return [];
    const results = findSentResults();
    if (results.length > 0) return createFindings("sentResult", results);
    return checkUnexpectedErrors(
      (type) => !types.isErrorOrResult(type) && types.getElementTypes(type).some(containsError),
    );
  }
  return checkUnexpectedErrors(containsError);
}

/** Reports whether the contextual type of `callback` shows that its result is ignored. */
function isResultIgnored(types: Types, callback: Node): boolean {
  const expected = types.getContextualSignatures(callback);
  return expected.length > 0 && expected.every((signature) => ignoresResult(types, signature));
}

/**
 * Reports whether a callback of this type has its result ignored: the result is `void`, or the
 * callback is a DOM listener or a library's handler that gets Node's response, as in Express.
 * A result of `unknown` or `any` is not enough, since many callers use it.
 */
function ignoresResult(types: Types, signature: ts.Signature): boolean {
  const result = signature.getReturnType();
  if (result.flags & ts.TypeFlags.Void) return true;
  const { declaration, parameters } = signature;
  if (!types.isUnknownType(result) || !declaration?.getSourceFile().isDeclarationFile) return false;
  if (types.isBuiltInDeclaration(declaration)) return parameters[0]?.name === "ev";
  return parameters.some((it) => types.checker.getTypeOfSymbol(it).getProperty("writeHead"));
}
