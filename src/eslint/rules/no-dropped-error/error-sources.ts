// Decides from its type whether a value or a function can produce an error. Print functions, and the
// functions in the option `allow`, count as producing none.

import type ts from "typescript";
import type { Call, TypePredicate } from "../../compiler/checker.ts";
import { getDeclaredName, getLibraryName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";
import { getReturnValues } from "../../syntax/control-flow.ts";
import { getAlternatives, getSourceCalls, unwrapExpression } from "../../syntax/expressions.ts";
import { getCalleePath } from "../../syntax/names.ts";
import { isFunction, isNodeType, type Context, type Node } from "../../syntax/nodes.ts";
import { isPrintFunction } from "./print-functions.ts";
import { parsePromiseChain } from "./promise-chains.ts";
import { callbackReturnsArgument, callReturnsArgument } from "./returned-arguments.ts";

export class ErrorSources {
  readonly context: Context;
  readonly types: Types;
  /** The rule's `allow` option. */
  private readonly allow: string[];

  constructor(context: Context, types: Types, allow: string[]) {
    this.context = context;
    this.types = types;
    this.allow = allow;
  }

  /**
   * Reports whether the value `node`, or the result of the function `node`, can be or list an error.
   * An error that a function was given and only returns does not count, except in a `catch`.
   */
  mayProduceError(node: Node): boolean {
    const { types } = this;
    const predicate: TypePredicate = (type) => types.hasErrorInUnionOrList(type);
    if (types.getCallSignature(node)) {
      return this.findReturnValues(node, predicate).some((result) =>
        result === node ? !callbackReturnsArgument(types, node) : this.mayProduceError(result),
      );
    }
    const { promise, rejectionHandlers } = parsePromiseChain(types, node);
    if (promise !== unwrapExpression(node))
      return (
        this.mayProduceError(promise) ||
        rejectionHandlers.some((it) => this.findReturnValues(it, predicate).length > 0)
      );
    const isArgument = isNodeType(promise, "CallExpression") && callReturnsArgument(types, promise);
    return !isArgument && this.matchesValueType(node, predicate);
  }

  /**
   * Returns the nodes at which `callback` returns a type that satisfies `predicate`. For an inline
   * function, those are its return values. For a reference to a function, it is the reference.
   */
  findReturnValues(callback: Node, predicate: TypePredicate): Node[] {
    const values = this.getInlineReturnValues(callback);
    if (values) return values.filter((value) => this.matchesValueType(value, predicate));
    return this.matchesReturnType(callback, predicate) ? [callback] : [];
  }

  /**
   * Returns the return values of the inline function `callback`. Returns undefined if its signature
   * decides: it is a reference, or it declares a return type and no return value has an error.
   */
  protected getInlineReturnValues(callback: Node): Node[] | undefined {
    const { context, types } = this;
    if (!isFunction(callback)) return undefined;
    const values = getReturnValues(context, callback);
    const hasError = (value: Node): boolean => types.hasErrorInUnionOrList(types.getType(value));
    return !callback.returnType || values.some(hasError) ? values : undefined;
  }

  /** Reports whether the type of `value` satisfies `predicate`, ignoring calls of allowed functions. */
  private matchesValueType(value: Node, predicate: TypePredicate): boolean {
    const { types } = this;
    const isAllowed = (node: Node): boolean =>
      getSourceCalls(node).some(
        (source) => isNodeType(source, "CallExpression") && this.isAllowedCall(source),
      );
    const matchesType = (node: Node): boolean =>
      types.matchesAwaitedType(types.getType(node), predicate) || this.isFailedResult(node);
    if (!matchesType(value)) return false;
    // In `flag ? save() : fmt.Println()`, only the second branch is exempt.
    return (
      !isAllowed(value) || getAlternatives(value).some((it) => matchesType(it) && !isAllowed(it))
    );
  }

  /** True for `[nil, err]`, which is inferred as an array unless its contextual type is a tuple. */
  private isFailedResult(value: Node): boolean {
    return getAlternatives(value).some((node) => {
      const items = isNodeType(node, "ArrayExpression") ? node.elements : [];
      if (items.some((item) => isNodeType(item, "SpreadElement"))) return false;
      const isError = items.map((item) => item && this.types.isErrorType(this.types.getType(item)));
      return isError.at(-1) && !isError[0];
    });
  }

  /** Reports whether `node` is a function, not in `allow`, whose result satisfies `predicate`. */
  protected matchesReturnType(node: Node, predicate: TypePredicate): boolean {
    const signature = this.types.getCallSignature(node);
    if (!signature || !this.types.matchesAwaitedType(signature.getReturnType(), predicate))
      return false;
    return !this.isAllowed(node, signature.declaration);
  }

  /** Reports whether the callee of `call` only prints, or is listed in `allow`. */
  isAllowedCall(call: Call): boolean {
    return this.isAllowed(call.callee, this.types.getCalleeDeclaration(call));
  }

  private isAllowed(callee: Node, declaration: ts.Declaration | undefined): boolean {
    if (isPrintFunction(this.types, declaration)) return true;
    if (this.allow.length === 0) return false;
    const written = this.context.sourceCode.getText(callee).replaceAll("?.", ".");
    const declared = declaration ? [getLibraryName(declaration), getDeclaredName(declaration)] : [];
    return [written, getCalleePath(callee), ...declared].some(
      (name) => name && this.allow.includes(name),
    );
  }
}
