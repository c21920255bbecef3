// Type queries about errors and about errorf's functions.

import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isNodeType } from "../syntax/nodes.ts";
import { Checker } from "./checker.ts";
import { getDeclaredName, getLibraryName, getPackageName } from "./declarations.ts";

export class Types extends Checker {
  /** Reports whether `type` is an error type, which may be nullable. */
  isErrorType(type: ts.Type): boolean {
    const members = this.getNonNilMembers(type);
    return members.length > 0 && members.every((member) => this.isErrorObject(member));
  }

  /**
   * Reports whether `type` extends `Error` or has Go's `Error` method. A `name` and a `message`
   * are not enough, since any record may have those.
   */
  private isErrorObject(type: ts.Type): boolean {
    if (type.isIntersection()) return type.types.some((part) => this.isErrorObject(part));
    if (this.isGeneralError(type)) return true;
    const symbol = type.symbol as ts.Symbol | undefined;
    const instanceType = symbol && this.checker.getDeclaredTypeOfSymbol(symbol);
    const bases = instanceType?.isClassOrInterface() ? this.checker.getBaseTypes(instanceType) : [];
    if (bases.some((base) => this.isErrorObject(base))) return true;
    const method = type.getProperty("Error");
    const signatures = method ? this.checker.getTypeOfSymbol(method).getCallSignatures() : [];
    return signatures.some((call) => call.getReturnType().flags & ts.TypeFlags.StringLike);
  }

  /** Reports whether `type` is a general one such as `error` or `Error`, not a specific class. */
  isGeneralError(type: ts.Type): boolean {
    return this.getNonNilMembers(type).some((member) => {
      // After `Is` returns true, the type is an intersection with a marker type.
      const parts = member.isIntersection() ? member.types : [member];
      const declarations = parts.map((part) => part.getSymbol()?.declarations?.[0]);
      return declarations.every(
        (declaration) =>
          declaration &&
          (/^(internal\.GoError|errors\.Is)$/.test(getLibraryName(declaration) ?? "") ||
            (getDeclaredName(declaration) === "Error" && this.isBuiltInDeclaration(declaration))),
      );
    });
  }

  /** Reports whether `type` is a proper subtype of `Error`. */
  isSpecificError(type: ts.Type | undefined): boolean {
    return !!type && this.isErrorType(type) && !this.isGeneralError(type);
  }

  /**
   * Reports whether `type` is a specific class of error. A library may declare its class as an
   * interface. Any other interface, such as Node's `ErrnoException`, only adds fields to an error.
   */
  isErrorClass(type: ts.Type): boolean {
    const isClass = (part: ts.Type): boolean => {
      const { valueDeclaration, declarations = [] } = part.getSymbol() ?? {};
      const isFromLibrary = declarations.some(
        (it) => !["", "@types/node"].includes(getPackageName(it)),
      );
      return this.isSpecificError(part) && (valueDeclaration !== undefined || isFromLibrary);
    };
    const members = this.getNonNilMembers(type);
    return (
      members.length > 0 &&
      members.every((it) => (it.isIntersection() ? it.types : [it]).some(isClass))
    );
  }

  /** Reports whether `type` is errorf's `error`, `GoError`, `Result` or `Results`. */
  isLibraryType(type: ts.Type): boolean {
    return [
      type.aliasSymbol,
      ...this.getNonNilMembers(type).map((member) => member.getSymbol()),
    ].some((symbol) => getLibraryName(symbol?.declarations?.[0])?.startsWith("internal."));
  }

  /** Returns the index of the error if `type` is a `Result` or another tuple that ends in one. */
  getErrorIndex(type: ts.Type): number | undefined {
    const tuples = this.getNonNilMembers(type).map((member) =>
      this.checker.isTupleType(member)
        ? this.checker.getTypeArguments(member as ts.TypeReference)
        : [],
    );
    const lastElements = tuples
      .map((tuple) => tuple.at(-1))
      .filter((last) => !last || !this.isNilType(last));
    const endsInError =
      lastElements.length > 0 && lastElements.every((last) => last && this.isErrorType(last));
    return endsInError ? (tuples[0]?.length ?? 0) - 1 : undefined;
  }

  /** Reports whether `type` is an error or a `Result`, or a promise of one. */
  isErrorOrResult(type: ts.Type): boolean {
    const value = this.getAwaitedType(type);
    return this.isErrorType(value) || this.getErrorIndex(value) !== undefined;
  }

  /** True for `error`, `Result<T>`, and an array or tuple that has one, but not for `T | Error`. */
  isErrorOrListOfErrors(type: ts.Type, depth = 0): boolean {
    const elementTypes = this.getNonNilMembers(this.getAwaitedType(type)).flatMap((member) =>
      this.getElementTypes(member),
    );
    return (
      this.isErrorOrResult(type) ||
      (depth < 3 && elementTypes.some((it) => this.isErrorOrListOfErrors(it, depth + 1)))
    );
  }

  /** Like `isErrorOrListOfErrors`, but also true for `T | Error` and a list of those. */
  hasErrorInUnionOrList(type: ts.Type, depth = 0): boolean {
    return this.getNonNilMembers(this.getAwaitedType(type)).some(
      (member) =>
        this.isErrorType(member) ||
        (depth < 3 &&
          this.getElementTypes(member).some((it) => this.hasErrorInUnionOrList(it, depth + 1))),
    );
  }

  /** Returns a name such as "map" if `node` is a call of a built-in function, and otherwise "". */
  getBuiltInCallName(node: TSESTree.Node | undefined): string {
    const callee = isNodeType(node, "CallExpression") ? this.getCalleeDeclaration(node) : undefined;
    return callee && this.isBuiltInDeclaration(callee) ? getDeclaredName(callee) : "";
  }

  /** Returns a name such as "fmt.Errorf" if `node` is a call into errorf, and otherwise "". */
  getLibraryCallName(node: TSESTree.Node | null | undefined): string {
    return (
      (isNodeType(node, "CallExpression")
        ? getLibraryName(this.getCalleeDeclaration(node))
        : undefined) ?? ""
    );
  }

  /** Reports whether `node` is a call of the `defer` that `deferring` or `withDefer` provides. */
  isDeferCall(node: TSESTree.Node | undefined): boolean {
    return /^builtin\.[dD]efer$/.test(this.getLibraryCallName(node));
  }

  /** Returns a name such as "builtin.err" if `property` is one that errorf declares. */
  getLibraryMemberName(property: TSESTree.Node): string | undefined {
    return getLibraryName(this.getSymbol(this.nodes.get(property))?.declarations?.[0]);
  }

  /**
   * Finds the callee's format: the parameter of type `Format`, or of `ErrorFormat`, which allows
   * `%w`. Matching by type covers a user's own functions too.
   */
  findFormatParameter(
    call: TSESTree.CallExpression,
  ): { index: number; allowsWrapVerb: boolean } | undefined {
    const callee = this.getCalleeDeclaration(call);
    const names = (callee && ts.isFunctionLike(callee) ? [...callee.parameters] : [])
      .filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this")
      .map(({ type }) => {
        const symbol =
          type && ts.isTypeReferenceNode(type) ? this.getSymbol(type.typeName) : undefined;
        return getLibraryName(symbol?.declarations?.[0]);
      });
    const index = names.findIndex((name) => name === "fmt.Format" || name === "fmt.ErrorFormat");
    return index < 0 ? undefined : { index, allowsWrapVerb: names[index] === "fmt.ErrorFormat" };
  }
}
