// Decides whether ignoring a value would lose a new error, which is one that no code has seen yet.

import type { TSESTree } from "@typescript-eslint/utils";
import { isSentinel } from "../../analyses/sentinels.ts";
import { getDeclaredName } from "../../compiler/declarations.ts";
import { getAlternatives, getSourceCalls, unwrapExpression } from "../../syntax/expressions.ts";
import { isFunction, isNodeType, type Node } from "../../syntax/nodes.ts";
import { ErrorSources } from "./error-sources.ts";
import { isPassThroughFunction } from "./pass-through.ts";
import { parsePromiseChain } from "./promise-chains.ts";
import { callbackReturnsArgument, callReturnsArgument } from "./returned-arguments.ts";

export class DropAnalysis extends ErrorSources {
  /** Reports whether discarding the result of the call or await `node` would lose an error. */
  dropsError(node: Node): boolean {
    if (!isNodeType(node, "CallExpression"))
      return this.types.isErrorOrListOfErrors(this.types.getType(node));
    return this.returnsNewError(node) && !this.isAllowedCall(node);
  }

  private returnsNewError(call: TSESTree.CallExpression): boolean {
    const { types } = this;
    const { promise, rejectionHandlers } = parsePromiseChain(types, call);
    if (promise !== call && !this.mayProduceError(call)) return false;
    if (rejectionHandlers.length > 0) return true;
    const type = types.getType(call);
    const builtIn = types.getBuiltInCallName(call);
    // These only collect the results of their arguments, so the arguments decide.
    if (/^(all|allSettled|map|flatMap|from|fromAsync)$/.test(builtIn)) {
      const hasErrors = types.hasErrorInUnionOrList(type) || builtIn === "allSettled";
      return hasErrors && call.arguments.some((it) => this.producesNewError(it));
    }
    // Synchronous built-ins, such as Object.assign(err, …) and errs.pop(), return no new error.
    if (builtIn && types.getAwaitedType(type) === type) return false;
    if (types.getLibraryCallName(call) || builtIn)
      return types.isErrorOrListOfErrors(type) && !callReturnsArgument(types, call);
    if (types.isErrorOrResult(type)) return !callReturnsArgument(types, call);
    // Any other function may have handled a list of errors before it returned them, unless it
    // only passes results on.
    const callee = types.getCalleeDeclaration(call);
    if (!callee || !isPassThroughFunction(types, callee)) return false;
    // p-map's variants put each result in an object, so their type does not show the errors.
    if (!types.hasErrorInUnionOrList(type) && !/^pMap(Settled|Keyed)/.test(getDeclaredName(callee)))
      return false;
    const callbacks = call.arguments.filter((it) => types.getCallSignature(it));
    return callbacks.length === 0 || callbacks.some((it) => this.mayProduceError(it));
  }

  /**
   * Reports whether an argument is a callback, a promise or a list of them that yields new errors.
   */
  private producesNewError(argument: Node | null): boolean {
    const { types } = this;
    if (!argument) return false;
    const node = unwrapExpression(argument);
    if (isNodeType(node, "SpreadElement")) return this.producesNewError(node.argument);
    if (isNodeType(node, "ArrayExpression"))
      return node.elements.some((item) => this.producesNewError(item));
    if (isFunction(node)) return this.findNewErrors(node).length > 0;
    if (getSourceCalls(node).length > 0)
      return getSourceCalls(node).some((source) => this.dropsError(source));
    const type = types.getType(node);
    return (
      this.findNewErrors(node).length > 0 ||
      (types.containsPromise(type) && types.isErrorOrListOfErrors(type))
    );
  }

  /** Like `findReturnValues`, for the new errors that `callback` returns. */
  findNewErrors(callback: Node): Node[] {
    const { types } = this;
    const values = this.getInlineReturnValues(callback);
    if (values) return values.filter((value) => this.isNewError(value));
    const returnsError = this.matchesReturnType(callback, (type) =>
      types.isErrorOrListOfErrors(type),
    );
    return returnsError && !callbackReturnsArgument(types, callback) ? [callback] : [];
  }

  /** Reports whether an error is lost if a callback returns `value` and its caller ignores that. */
  private isNewError(value: Node): boolean {
    const { types } = this;
    return getAlternatives(value).some((node) => {
      if (getSourceCalls(node).length > 0)
        return getSourceCalls(node).some((source) => this.dropsError(source));
      const isPlain = isNodeType(node, "Identifier", "NewExpression", "ArrayExpression");
      const isResultElement =
        isNodeType(node, "MemberExpression") &&
        types.getErrorIndex(types.getType(node.object)) !== undefined;
      return (
        (isPlain || isResultElement || isSentinel(types, node)) &&
        types.isErrorOrResult(types.getType(node))
      );
    });
  }
}
