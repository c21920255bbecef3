// Type queries on ESLint's nodes. The queries about errors are in types.ts.

import type { ParserServices, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";

export type Call = TSESTree.CallExpression | TSESTree.NewExpression;
export type TypePredicate = (type: ts.Type) => boolean;

/** Returns the members of a union. Any other type is its own only member. */
function getUnionMembers(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Returns the spread that `item` is an element of, as in `...[item]` or `...(a ? [item] : [])`. */
function findEnclosingSpread(item: ts.Node): ts.Node | undefined {
  if (!ts.isArrayLiteralExpression(item.parent)) return undefined;
  let ancestor = item.parent.parent;
  while (ts.isParenthesizedExpression(ancestor) || ts.isConditionalExpression(ancestor))
    ancestor = ancestor.parent;
  return ts.isSpreadElement(ancestor) ? ancestor : undefined;
}

export class Checker {
  readonly checker: ts.TypeChecker;
  private readonly program: ts.Program;
  readonly nodes: ParserServices["esTreeNodeToTSNodeMap"];

  constructor(program: ts.Program, nodes: ParserServices["esTreeNodeToTSNodeMap"]) {
    this.program = program;
    this.nodes = nodes;
    this.checker = program.getTypeChecker();
  }

  /** Returns the type of `node`, as narrowed at that point in the code. */
  getType(node: TSESTree.Node): ts.Type {
    return this.checker.getTypeAtLocation(this.nodes.get(node));
  }

  /** Returns the type of `node` before any narrowing. */
  getDeclaredType(node: TSESTree.Node): ts.Type {
    const symbol = this.getSymbol(this.nodes.get(node));
    return symbol ? this.checker.getTypeOfSymbol(symbol) : this.getType(node);
  }

  /** Reports whether every member of the union `type` has one of `flags`. */
  hasFlagsInAllMembers(type: ts.Type, flags: ts.TypeFlags): boolean {
    return getUnionMembers(this.checker.getBaseConstraintOfType(type) ?? type).every((member) =>
      (member.isIntersection() ? member.types : [member]).some((part) => part.flags & flags),
    );
  }

  /** Reports whether `type` is `unknown` or `any`. */
  isUnknownType(type: ts.Type): boolean {
    return this.hasFlagsInAllMembers(type, ts.TypeFlags.Unknown | ts.TypeFlags.Any);
  }

  isNilType(type: ts.Type): boolean {
    return this.hasFlagsInAllMembers(type, ts.TypeFlags.Null | ts.TypeFlags.Undefined);
  }

  /** Reports whether some member of the union `type` has one of `flags`. */
  hasFlagsInSomeMember(type: ts.Type, flags: ts.TypeFlags): boolean {
    return getUnionMembers(type).some((member) => member.flags & flags);
  }

  isNullableType(type: ts.Type): boolean {
    return getUnionMembers(type).some((member) => this.isNilType(member));
  }

  getAwaitedType(type: ts.Type): ts.Type {
    return this.checker.getAwaitedType(type) ?? type;
  }

  /** Reports whether `type`, once awaited, or one of its members satisfies `predicate`. */
  matchesAwaitedType(type: ts.Type, predicate: TypePredicate): boolean {
    const value = this.getAwaitedType(type);
    return [value, ...this.getNonNilMembers(value)].some(predicate);
  }

  isNilExpression(node: TSESTree.Node): boolean {
    return this.isNilType(this.getType(node));
  }

  /** Returns the members of the union `type`, without null and undefined. */
  getNonNilMembers(type: ts.Type): ts.Type[] {
    const constraint = this.checker.getBaseConstraintOfType(type) ?? type;
    return getUnionMembers(constraint).filter((member) => !this.isNilType(member));
  }

  /** Returns the types of the elements, if `type` is an array or a tuple. */
  getElementTypes(type: ts.Type): readonly ts.Type[] {
    const isList = this.checker.isTupleType(type) || this.checker.isArrayType(type);
    return isList ? this.checker.getTypeArguments(type as ts.TypeReference) : [];
  }

  /** Returns the length of the tuple `type`, or undefined if it is not a tuple. */
  getTupleLength(type: ts.Type): number | undefined {
    const [first] = this.getNonNilMembers(type);
    return first && this.checker.isTupleType(first)
      ? this.getElementTypes(first).length
      : undefined;
  }

  /** Returns the type at `index` of an array or a tuple. Of a union, it takes the first non-nil one. */
  getElementType(type: ts.Type, index: number): ts.Type | undefined {
    return this.getNonNilMembers(type)
      .map((member) => this.getElementTypes(member)[this.checker.isArrayType(member) ? 0 : index])
      .find((element) => element && !this.isNilType(element));
  }

  /** Reports whether `type` is a promise, or a list of them. */
  containsPromise(type: ts.Type): boolean {
    return [type, ...this.getElementTypes(type)].some((it) => this.getAwaitedType(it) !== it);
  }

  /** Returns the return type of `fn`, in a list that is empty if the compiler has none. */
  getReturnTypes(fn: TSESTree.FunctionLike): ts.Type[] {
    const node = this.nodes.get(fn) as ts.SignatureDeclaration;
    const own = this.checker.getSignatureFromDeclaration(node);
    return own ? [own.getReturnType()] : [];
  }

  /** Returns the union members of the contextual type of `value`. */
  getContextualTypes(value: TSESTree.Node): ts.Type[] {
    const own: ts.Node = this.nodes.get(value);
    // `f` in `...[f]` has no contextual type, but the spread element has one.
    const node = findEnclosingSpread(own) ?? own;
    const context = ts.isExpression(node) ? this.checker.getContextualType(node) : undefined;
    return context ? getUnionMembers(context) : [];
  }

  /** Returns the first signature of `node`, if it is a function or an optional one. */
  getCallSignature(node: TSESTree.Node): ts.Signature | undefined {
    return this.checker.getNonNullableType(this.getType(node)).getCallSignatures()[0];
  }

  /** Returns the call signatures of the contextual type of `fn`. */
  getContextualSignatures(fn: TSESTree.Node): ts.Signature[] {
    return this.getContextualTypes(fn).flatMap((type) => type.getCallSignatures());
  }

  /** Returns the signature that `call` uses. */
  getResolvedSignature(call: Call): ts.Signature | undefined {
    // The compiler has no call for the markup of a Svelte component.
    const node: ts.Node | undefined = this.nodes.has(call) ? this.nodes.get(call) : undefined;
    return node && ts.isCallLikeExpression(node)
      ? this.checker.getResolvedSignature(node)
      : undefined;
  }

  /** Returns the declaration of the function that `call` calls. */
  getCalleeDeclaration(call: Call): ts.Declaration | undefined {
    return this.getResolvedSignature(call)?.declaration;
  }

  /** Reports whether `declaration` is in the compiler's default library, as `Array` is. */
  isBuiltInDeclaration(declaration: ts.Node): boolean {
    return this.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  }

  /** Returns the strings that `node` can be, or undefined if they are not known. */
  getStringLiterals(node: TSESTree.Node): string[] | undefined {
    const members = getUnionMembers(this.getType(node));
    return members.every((member) => member.isStringLiteral())
      ? members.map(({ value }) => value)
      : undefined;
  }

  /** Returns the symbol that `node` names, following imports to its declaration. */
  getSymbol(node: ts.Node): ts.Symbol | undefined {
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & ts.SymbolFlags.Alias
      ? this.checker.getAliasedSymbol(symbol)
      : symbol;
  }
}
