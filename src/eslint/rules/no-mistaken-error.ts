import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { getEnclosingCondition, isNilCheckOperand } from "../analyses/conditions.ts";
import { findDeferringCalls, findSharedFrames, returnsErrorAsData } from "../analyses/deferring.ts";
import { resolveValue } from "../analyses/values.ts";
import { getVariableUses } from "../analyses/variable-uses.ts";
import { defineRule, type Rule } from "../rule.ts";
import { findOccurrences } from "../syntax/equality.ts";
import { unwrapExpression } from "../syntax/expressions.ts";
import { getLastName, getNames, getReceiver, isMethodCall } from "../syntax/names.ts";
import { isNodeType, type Node } from "../syntax/nodes.ts";
import { findVariable } from "../syntax/scope.ts";

/** Such as `err`, `e2` and `saveError`, but not `isError`. */
const errorNamePattern = /^_?(?!is[A-Z]|has[A-Z])(e|err|error|\w+Err|\w+Error)\d*$/;

/** Any name that could be meant for an error. */
const failureNamePattern = /^_?(e|ex)\d*$|err|fail|cause|reason|problem|exception|thrown|caught/i;

function isUndefinedLiteral(node: Node): boolean {
  if (isNodeType(node, "UnaryExpression")) return node.operator === "void";
  return isNodeType(node, "Identifier") && node.name === "undefined";
}

export const noMistakenError: Rule = defineRule({
  description: "Disallow mixing up an error with the promise or tuple that contains it",
  messages: {
    promiseAsError: "This is a promise, not the error that it resolves to. Await it.",
    resultAsError: "This is a whole result, not its error. Take the error out of it.",
    listAsError: "This is a list, not an error. Pass it through `errors.Join`.",
    asTypeAsCondition: "`AsType` returns `[match, ok]`, which is always truthy. Use `errors.As`.",
    undefinedComparison:
      "A missing error is nil, never undefined, so this test is constant. Compare with nil.",
    swappedResult:
      "The error comes last in a result, so `{{name}}` gets the value. Swap the names.",
    serializedResult:
      "This sends a whole result, even if it failed. Check its error, and send its value.",
    errorAsData:
      "The body's result has the type `{{type}}`, so this error would be returned in place of its " +
      "nil, as a value. Declare the result as an `error` or a `Result`, or throw the error.",
    sharedFrame:
      "The body's result has the type `{{type}}`, so an error that this helper assigns to `err` " +
      "would be returned as a value. Declare the result as an `error` or a `Result`, or declare " +
      "the helper's `err` as `readonly`.",
  },
  create(context, types) {
    /** Reports `node` if one of the `deferring` calls in `calls` would return an error as data. */
    function reportErrorAsData(
      node: Node,
      calls: Node[],
      messageId: "errorAsData" | "sharedFrame",
    ): void {
      const call = calls.find((candidate) => returnsErrorAsData(types, candidate));
      if (!call) return;
      const type = types.checker.typeToString(types.getAwaitedType(types.getType(call)));
      context.report({ node, messageId, data: { type } });
    }

    /** Returns the message id for `node`, if it contains an error but is not one. */
    function classifyContainer(node: Node) {
      const type = types.getType(node);
      if (types.getAwaitedType(type) !== type)
        return types.isErrorOrListOfErrors(type) ? "promiseAsError" : undefined;
      if (types.getErrorIndex(type) !== undefined) return "resultAsError";
      if (types.getLibraryCallName(resolveValue(context, node)) === "errors.AsType")
        return "asTypeAsCondition";
      return types.isErrorOrListOfErrors(type) && !types.isErrorType(type)
        ? "listAsError"
        : undefined;
    }

    /** Reports whether `node` is definitely not nil, so that a nil check of it is a mistake. */
    function isAlwaysDefined(node: Node): boolean {
      if (types.isNullableType(types.getDeclaredType(node))) return false;
      const variable = findVariable(context, node);
      if (variable?.defs[0]?.type.valueOf() === "Parameter") return true;
      const values = variable?.references.flatMap(({ writeExpr }) => writeExpr ?? []) ?? [node];
      const isCallResult = (value: Node): boolean =>
        isNodeType(value, "CallExpression", "AwaitExpression");
      return values.length > 0 && values.every(isCallResult);
    }

    /** Reports whether `node` is the body of an arrow function given to `filter` or the like. */
    function isPredicateBody(node: Node): boolean {
      const { parent: fn } = node;
      if (!isNodeType(fn, "ArrowFunctionExpression") || fn.body !== node) return false;
      return /^(filter|find\w*|some|every)$/.test(types.getBuiltInCallName(fn.parent));
    }

    /** Reports whether `node` was read from an array or record, which may lack that element. */
    function isIndexedRead(node: Node): boolean {
      const isIndexable = (container: Node): boolean => {
        const type = types.getType(container);
        const isIndexed = Boolean(type.getNumberIndexType() ?? type.getStringIndexType());
        return isIndexed && types.getTupleLength(type) === undefined;
      };
      const isElement = (value: Node): boolean =>
        isNodeType(value, "MemberExpression") && isIndexable(value.object);
      return (
        isElement(unwrapExpression(node)) ||
        getVariableUses(context, types, node).some(({ node: target, writtenValue }) => {
          if (!writtenValue) return false;
          return isNodeType(target.parent, "ArrayPattern")
            ? isIndexable(writtenValue)
            : isElement(unwrapExpression(writtenValue));
        })
      );
    }

    /** Reports whether `node` can be nil but not undefined, and its condition has no nil test. */
    function isNeverUndefined(node: Node, comparison: Node): boolean {
      const type = types.getType(node);
      if (!types.isErrorType(type) || !types.isNullableType(type) || isIndexedRead(node))
        return false;
      if (types.hasFlagsInSomeMember(type, ts.TypeFlags.Undefined | ts.TypeFlags.Void))
        return false;
      return !findOccurrences(context, getEnclosingCondition(comparison), node).some(
        isTestedForNil,
      );
    }

    /** Reports whether `node` is tested in a way that distinguishes nil from an error. */
    function isTestedForNil(node: Node): boolean {
      const { parent } = node;
      if (!isNilCheckOperand(types, node)) return false;
      if (!isNodeType(parent, "BinaryExpression") || /^[!=]=$/.test(parent.operator)) return true;
      const other = parent.left === node ? parent.right : parent.left;
      return types.hasFlagsInSomeMember(types.getType(other), ts.TypeFlags.Null);
    }

    /** Reports whether `call` serializes its first argument as JSON, with no replacer. */
    function isSerializingCall(call: TSESTree.CallExpression): boolean {
      const [, replacer] = call.arguments;
      if (isMethodCall(call, "JSON", "stringify"))
        return !replacer || types.isNilExpression(replacer);
      const [receiver, method] = [getReceiver(call), getLastName(call.callee)];
      if (!receiver) return false;
      // A queue or a channel has a `send` too, but only an HTTP response has a `status`.
      if (method === "send") return Boolean(types.getType(receiver).getProperty("status"));
      return /^jsonp?$/.test(method);
    }

    /** Finds each `Result` or list of them in `node`, looking into object and array literals. */
    function findResults(node: Node | null | undefined): Node[] {
      if (isNodeType(node, "ObjectExpression")) return node.properties.flatMap(findResults);
      if (isNodeType(node, "ArrayExpression")) return node.elements.flatMap(findResults);
      if (isNodeType(node, "Property")) return findResults(node.value);
      if (isNodeType(node, "SpreadElement")) return findResults(node.argument);
      if (!node) return [];
      // The declared type, because a result that has been checked is still a whole result.
      const type = types.getAwaitedType(types.getDeclaredType(node));
      const isResult = (it: ts.Type | undefined) => it && types.getErrorIndex(it) !== undefined;
      return isResult(type) || isResult(types.getElementType(type, 0)) ? [node] : [];
    }

    return {
      "Identifier, CallExpression, AwaitExpression"(node: Node) {
        if (!(isNilCheckOperand(types, node) || isPredicateBody(node)) || !isAlwaysDefined(node))
          return;
        const messageId = classifyContainer(node);
        if (messageId && messageId !== "listAsError") context.report({ node, messageId });
      },
      BinaryExpression(node) {
        if (!/^[!=]==?$/.test(node.operator)) return;
        for (const [operand, other] of [
          [node.left, node.right],
          [node.right, node.left],
        ] as const) {
          const isTypeof = isNodeType(operand, "UnaryExpression") && operand.operator === "typeof";
          const comparesWithUndefined = isTypeof
            ? isNodeType(other, "Literal") && other.value === "undefined"
            : node.operator.length === 3 && isUndefinedLiteral(other);
          if (
            comparesWithUndefined &&
            isNeverUndefined(isTypeof ? operand.argument : operand, node)
          )
            context.report({ node, messageId: "undefinedComparison" });
        }
      },
      AssignmentExpression({ left: node, right }) {
        if (types.isNilExpression(right)) return;
        reportErrorAsData(node, findDeferringCalls(context, types, node), "errorAsData");
      },
      ArrayPattern(node) {
        const [first, ...rest] = node.elements;
        const last = rest.at(-1);
        if (!isNodeType(first, "Identifier") || !errorNamePattern.test(first.name) || !last) return;
        if (isNodeType(last, "RestElement")) return;
        if (getNames(context, last).some((name) => failureNamePattern.test(name))) return;
        if (types.getErrorIndex(types.getType(node)) !== rest.length) return;
        if (types.isErrorOrListOfErrors(types.getDeclaredType(first))) return;
        context.report({ node, messageId: "swappedResult", data: { name: first.name } });
      },
      CallExpression(call) {
        reportErrorAsData(call, findSharedFrames(context, types, call), "sharedFrame");
        const [node] = call.arguments;
        if (isSerializingCall(call)) {
          for (const result of findResults(node))
            context.report({ node: result, messageId: "serializedResult" });
        }
        if (
          !node ||
          !/^errors\.(Is|As|AsType|Unwrap|All)$|^std\.Is/.test(types.getLibraryCallName(call))
        )
          return;
        const messageId = !isNodeType(node, "SpreadElement") && classifyContainer(node);
        if (messageId) context.report({ node, messageId });
      },
    };
  },
});
