import type { TSESTree } from "@typescript-eslint/utils";
import type { Call } from "../../compiler/checker.ts";
import { defineRule, type Rule } from "../../rule.ts";
import { getSourceCalls, unwrapExpression } from "../../syntax/expressions.ts";
import { getLastName, getReceiver } from "../../syntax/names.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import { findCallbackCandidates, type ArgumentPath } from "./argument-paths.ts";
import { checkCallback } from "./callbacks.ts";
import { DropAnalysis } from "./drop-analysis.ts";
import { isRouteHandler } from "./fastify.ts";
import { findEnclosingVoid, parsePromiseChain, referencesProcessExit } from "./promise-chains.ts";
import { checkPattern, checkTupleElements } from "./tuples.ts";

interface Options {
  allow?: string[];
  checkCallbacks?: boolean;
}

const voidAdvice =
  "To discard it, put `void` before the chain, unless the chain sets the exit code.";

export const noDroppedError: Rule = defineRule({
  description: "Require a returned error or Result to be used",
  messages: {
    droppedError: "This error is dropped. Handle it, or discard it with `void`.",
    droppedTupleElement: "An error in this tuple is dropped. Take that member too, and handle it.",
    droppedTryValue:
      "`Try` catches only what is thrown. The error that this returns is its value, and is dropped. " +
      "Take it too, or discard it inside `Try` with `void`.",
    ignoredByThen:
      "`then` runs even when this promise resolves to an error. Take the error as the callback's " +
      `parameter, and handle it. ${voidAdvice}`,
    ignoredByCatch:
      "A returned error never reaches `catch`, because it does not reject the promise. " +
      `Take it with \`await\` or \`.then((err) => …)\`, and handle it. ${voidAdvice}`,
    ignoredByFinally:
      "This chain sets the exit code, but `finally` is not given the promise's error. " +
      "Take the error with `await` or `.then((err) => …)`, and choose the code from it.",
    ignoredCallbackResult:
      "The caller of this callback ignores what it returns, so the error is dropped. " +
      "Handle the error inside the callback, or throw it if the caller catches what is thrown. " +
      "To discard it, write `() => void f()`.",
    ignoredByDefer:
      "`defer` ignores this error. Throw it, or under `deferring` write `frame.err = " +
      "errors.Join(frame.err, err)`. To discard it, write `void f()`, or `void (await f())` if async.",
    committedTransaction:
      "The transaction commits even when its callback returns an error. " +
      "Throw the error, and put `Try` around the transaction.",
    sentResult:
      "Fastify sends a whole result as a success. Throw its error, and return only its value.",
    unexpectedCallbackError:
      "This function returns errors, but `{{callee}}` does not expect them, and may treat a " +
      "failure as a success. Throw the error instead. If `{{callee}}` only passes the result " +
      'on, add "{{callee}}" to this rule\'s `allow` option.',
  },
  options: {
    allow: { type: "array", items: { type: "string" } },
    checkCallbacks: { type: "boolean" },
  },
  create(context, types) {
    const { allow = [], checkCallbacks = true } = (context.options[0] ?? {}) as Options;
    const analysis = new DropAnalysis(context, types, allow);

    /** Reports whether `value` is a call or an await whose errors a pattern must bind. */
    function isNewErrorSource(value: Node): boolean {
      return getSourceCalls(value).some(
        (node) => analysis.dropsError(node) || (isTuple(node) && analysis.mayProduceError(node)),
      );
    }

    function isTuple(node: Node): boolean {
      return types.getTupleLength(types.getAwaitedType(types.getType(node))) !== undefined;
    }

    /** A call is visited before its arguments, so a callback is checked with its path, if any. */
    const checked = new Set<Node>();

    function checkCallbackOnce(callback: Node, argumentPath?: ArgumentPath): void {
      if (checked.has(callback)) return;
      checked.add(callback);
      for (const finding of checkCallback(analysis, callback, argumentPath))
        if (checkCallbacks || finding.messageId !== "unexpectedCallbackError")
          context.report(finding);
    }

    function checkArguments(call: Call): void {
      for (const [callback, argumentPath] of findCallbackCandidates(call))
        checkCallbackOnce(callback, argumentPath);
    }

    function checkThenCall(call: TSESTree.CallExpression): void {
      const [receiver, first] = [getReceiver(call), call.arguments[0]];
      if (getLastName(call.callee) !== "then" || !receiver || !first) return;
      if (!analysis.mayProduceError(receiver)) return;
      const voidExpression = findEnclosingVoid(call);
      if (voidExpression && !referencesProcessExit(context, voidExpression)) return;
      const callback = unwrapExpression(first);
      const [parameter] = "params" in callback ? callback.params : [];
      if (isNodeType(parameter, "ArrayPattern"))
        checkPattern(analysis, parameter, types.getAwaitedType(types.getType(receiver)), receiver);
      else if (types.getCallSignature(callback)?.parameters.length === 0)
        context.report({ node: receiver, messageId: "ignoredByThen" });
    }

    return {
      ExpressionStatement({ expression }) {
        for (const node of getSourceCalls(expression).filter((it) => analysis.dropsError(it))) {
          const { promise, rejectionHandlers } = parsePromiseChain(types, node);
          const bypassesCatch = rejectionHandlers.length > 0 && analysis.mayProduceError(promise);
          context.report({ node, messageId: bypassesCatch ? "ignoredByCatch" : "droppedError" });
        }
      },
      UnaryExpression({ operator, argument }) {
        for (const node of operator === "void" ? getSourceCalls(argument) : []) {
          const { promise, rejectionHandlers } = parsePromiseChain(types, node);
          if (
            promise !== node &&
            referencesProcessExit(context, node) &&
            analysis.mayProduceError(promise)
          )
            context.report({
              node,
              messageId: rejectionHandlers.length > 0 ? "ignoredByCatch" : "ignoredByFinally",
            });
        }
      },
      CallExpression(call) {
        checkArguments(call);
        checkThenCall(call);
      },
      NewExpression: checkArguments,
      // Outside a call, the type of a variable or of a JSX attribute can identify a function's caller.
      "ArrowFunctionExpression, FunctionExpression"(node: Node) {
        checkCallbackOnce(node);
      },
      "JSXExpressionContainer > :matches(Identifier, MemberExpression)"(node: Node) {
        checkCallbackOnce(node);
      },
      "Property[key.name='handler'] > :not(:function).value"(node: Node) {
        if (!checked.has(node) && isRouteHandler(types, node, undefined)) checkCallbackOnce(node);
      },
      ArrayPattern(node) {
        const { parent } = node;
        if (!isNodeType(parent, "VariableDeclarator", "AssignmentExpression")) return;
        const loop = parent.parent.parent;
        const inLoop = isNodeType(loop, "ForOfStatement") && loop.left === parent.parent;
        const value = inLoop ? loop.right : "init" in parent ? parent.init : parent.right;
        if (!value || !isNewErrorSource(value)) return;
        const item = inLoop ? types.getElementType(types.getType(value), 0) : undefined;
        if (item) checkPattern(analysis, node, types.getAwaitedType(item), undefined);
        else if (!inLoop) checkPattern(analysis, node, types.getType(value), value);
      },
      MemberExpression(node) {
        const { object, property } = node;
        if (
          !isNodeType(property, "Literal") ||
          typeof property.value !== "number" ||
          !isNewErrorSource(object)
        )
          return;
        const getBinding = (index: number): Node | null => (index === property.value ? node : null);
        checkTupleElements(analysis, node, types.getType(object), object, getBinding);
      },
    };
  },
});
