import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isPossiblyWrappedError } from "../analyses/caught-errors.ts";
import { isTreeNodeMatch } from "../analyses/matchers.ts";
import { isNarrowingUsed } from "../analyses/narrowing.ts";
import { isReturnedError } from "../analyses/returned-errors.ts";
import { resolvePossibleValues } from "../analyses/values.ts";
import { getVariableUses } from "../analyses/variable-uses.ts";
import { getLibraryName, getPackageName } from "../compiler/declarations.ts";
import { createSuggestions, defineRule, isCheckCaughtEnabled, type Rule } from "../rule.ts";
import { getArgumentText, isCondition, unwrapExpression } from "../syntax/expressions.ts";
import { resolveImports } from "../syntax/imports.ts";
import { isNodeType, type Node } from "../syntax/nodes.ts";

const advice =
  "Use `errors.As({{subject}}, {{name}})`, which returns the match or nil. " +
  "Read any fields from that match, not from `{{subject}}`. `As` also looks inside an error that " +
  "was already translated to another class, so test for that class first.";

export const preferAs: Rule = defineRule({
  description: "Require errors.As to look for a class of error",
  messages: {
    instanceofOnError: "`instanceof {{name}}` misses the error once it is wrapped. " + advice,
    instanceofOnCaught:
      "This error may be wrapped, and then `instanceof {{name}}` misses it. " + advice,
    typeGuardOnCaught: "This error may be wrapped, and then `{{guard}}` misses it. " + advice,
    suggestion: "Use `errors.As`.",
  },
  options: { checkCaught: { type: "boolean" } },
  create(context, types, getText) {
    const checksCaught = isCheckCaughtEnabled(context);
    const usesLibrary = context.sourceCode.ast.body.some(
      (node) => isNodeType(node, "ImportDeclaration") && /^errorf(\/|$)/.test(node.source.value),
    );

    /** True if `subject` has one of errorf's types, or any known type if errorf is being adopted. */
    function isCheckedSubject(subject: Node): boolean {
      return usesLibrary || checksCaught
        ? !types.isUnknownType(types.getDeclaredType(subject))
        : isReturnedError(context, types, subject);
    }

    function getPrototypeType(constructor: Node): ts.Type | undefined {
      const prototype = types.getType(constructor).getProperty("prototype");
      return prototype && types.checker.getTypeOfSymbol(prototype);
    }

    function missesTypedError(subject: Node, constructor: Node): boolean {
      if (
        !types.isGeneralError(types.getType(subject)) ||
        !types.isSpecificError(getPrototypeType(constructor))
      )
        return false;
      return isCheckedSubject(subject) && !isTreeNodeMatch(context, types, subject);
    }

    /** True for the result of `frame.recover()`, which Go code tests with a type assertion. */
    function isRecoveredValue(subject: Node): boolean {
      const writtenValues = getVariableUses(context, types, subject).flatMap(
        (use) => use.writtenValue ?? [],
      );
      return [subject, ...writtenValues]
        .flatMap((it) => resolvePossibleValues(context, it))
        .some((value) => types.getLibraryCallName(value) === "builtin.recover");
    }

    function missesCaughtError(subject: Node, constructor: Node): boolean {
      // Some constructors, such as zod's, are declared without a prototype.
      const [signature] = types.getType(constructor).getConstructSignatures();
      const instances = [getPrototypeType(constructor), signature?.getReturnType()];
      if (!instances.some((type) => types.isSpecificError(type))) return false;
      if (isPossiblyWrappedError(context, types, subject)) return true;
      return (
        types.isUnknownType(types.getDeclaredType(subject)) &&
        !isRecoveredValue(subject) &&
        !isTreeNodeMatch(context, types, subject)
      );
    }

    /** Returns the argument that `call` tests, if it is a library's guard for an error subtype. */
    function findGuardedArgument(call: TSESTree.CallExpression): Node | undefined {
      const signature = types.getResolvedSignature(call);
      const predicate = signature && types.checker.getTypePredicateOfSignature(signature);
      if (predicate?.kind !== ts.TypePredicateKind.Identifier) return undefined;
      const guard = signature?.declaration;
      const isLibrary = guard && getPackageName(guard) && !getLibraryName(guard);
      return isLibrary && types.isSpecificError(predicate.type)
        ? call.arguments[predicate.parameterIndex]
        : undefined;
    }

    /** Returns the fix that replaces the `instanceof` expression `test`, if its narrowing is unused. */
    function createAsFix(test: TSESTree.BinaryExpression): TSESLint.ReportFixFunction | undefined {
      const { left, right, parent } = test;
      const imports = resolveImports(context, test, ["errors.As"]);
      if (!imports || types.getType(right).isUnion() || isNarrowingUsed(context, types, left, test))
        return undefined;
      const [As] = imports.names;
      const call = `${As}(${getArgumentText(context, left)}, ${getArgumentText(context, right)})`;
      const isNegated = isNodeType(parent, "UnaryExpression") && parent.operator === "!";
      const needsParentheses =
        isNodeType(parent, "BinaryExpression") || unwrapExpression(parent) === test;
      const comparison = needsParentheses ? `(${call} !== null)` : `${call} !== null`;
      return (fixer) => [
        ...imports.fix(fixer),
        isNegated
          ? fixer.replaceText(parent, `!${call}`)
          : fixer.replaceText(test, isCondition(test) ? call : comparison),
      ];
    }

    return {
      BinaryExpression(node) {
        const { left, operator, right } = node;
        if (operator !== "instanceof") return;
        const data = { subject: getText(left), name: getText(right) };
        const isTyped = missesTypedError(left, right);
        if (!isTyped && !(checksCaught && missesCaughtError(unwrapExpression(left), right))) return;
        const suggest = createSuggestions(createAsFix(node));
        context.report({
          node,
          messageId: isTyped ? "instanceofOnError" : "instanceofOnCaught",
          data,
          suggest,
        });
      },
      CallExpression(node) {
        const subject = checksCaught && findGuardedArgument(node);
        if (!subject || !isPossiblyWrappedError(context, types, subject)) return;
        const guard =
          getText(node.callee) + (node.typeArguments ? getText(node.typeArguments) : "");
        const args = node.arguments.map((arg) => (arg === subject ? "it" : getText(arg)));
        const name = args.length === 1 ? guard : `(it) => ${guard}(${args.join(", ")})`;
        context.report({
          node,
          messageId: "typeGuardOnCaught",
          data: { subject: getText(subject), guard, name },
        });
      },
    };
  },
});
