import type { TSESTree } from "@typescript-eslint/utils";
import { isTreeNodeMatch } from "../../analyses/matchers.ts";
import { isSentinel } from "../../analyses/sentinels.ts";
import { createSuggestions, defineRule, isCheckCaughtEnabled, type Rule } from "../../rule.ts";
import { unwrapExpression } from "../../syntax/expressions.ts";
import { getKeyName, getLastName } from "../../syntax/names.ts";
import { isNodeType, type Node } from "../../syntax/nodes.ts";
import { findConsumers, getComparedOperands, isComparedWithText } from "./comparisons.ts";
import { errnos } from "./errnos.ts";
import { isExactComparison } from "./exact-comparisons.ts";
import { findOwner, type Owner } from "./fields.ts";
import { createErrnoFix, createSentinelFix, findCodeGuard, getNegation } from "./fixes.ts";

/** The members that a wrapper has too. */
const standardKeyPattern = /^(message|name|stack|cause|toString|Error)$/;

export const preferIs: Rule = defineRule({
  description: "Require errors.Is to compare an error with a sentinel",
  messages: {
    sentinelComparison:
      "Comparing with `{{sentinel}}` misses it once it is wrapped. Use `errors.Is`.",
    errnoComparison:
      "This error may be wrapped, and then it has no `code`. {{first}}" +
      'Use `{{test}}`, with `errors` and `syscall` from "errorf".',
    fieldRead:
      "This error may be wrapped, and then `{{read}}` is read from the wrapper. Find the error by " +
      "its class with `errors.As`, or put the test in an `errors.Sentinel` and use `errors.Is`.",
    suggestion: "Use `errors.Is`.",
  },
  options: { checkCaught: { type: "boolean" } },
  create(context, types, getText) {
    const checksCaught = isCheckCaughtEnabled(context);
    /** The `in` tests to check, without those that the fix for an errno comparison replaces. */
    const inTests = new Set<TSESTree.BinaryExpression>();

    /** Reports whether comparing `subject` with `target` would miss a wrapped sentinel. */
    function missesWrappedSentinel(subject: Node, target: Node): boolean {
      return (
        isSentinel(types, target) &&
        !isSentinel(types, subject) &&
        !types.isNilExpression(subject) &&
        !isExactComparison(context, types, subject, target) &&
        !isTreeNodeMatch(context, types, subject)
      );
    }

    function checkComparison(node: TSESTree.BinaryExpression): void {
      const { left, right } = node;
      const [subject, sentinel] = missesWrappedSentinel(right, left)
        ? [right, left]
        : [left, right];
      if (!missesWrappedSentinel(subject, sentinel)) return;
      const suggest = createSuggestions(createSentinelFix(context, types, node, subject, sentinel));
      context.report({
        node,
        messageId: "sentinelComparison",
        data: { sentinel: getText(sentinel) },
        suggest,
      });
    }

    /** Returns the name of the errno that `node` is, if `errorf/syscall` exports it. */
    function getErrno(node: Node | undefined): string | undefined {
      const [name = "", other] = (node && types.getStringLiterals(unwrapExpression(node))) ?? [];
      return other === undefined && errnos.has(name) ? name : undefined;
    }

    /** Reports `read`, a read of `code`, if it is only compared with errnos. Returns true if so. */
    function checkErrnoRead(read: Node, owner: Node): boolean {
      const consumers = findConsumers(context, read);
      const names = consumers
        .flatMap((it) => getComparedOperands(context, types, it) ?? [undefined])
        .map(getErrno);
      const [[consumer], [errno]] = [consumers, names];
      if (!consumer || !errno || names.includes(undefined)) return false;

      const { parent: comparison } = consumer;
      const isDirect = unwrapExpression(consumer) === read && consumers.length === 1;
      const canFix =
        isDirect &&
        isNodeType(comparison, "BinaryExpression") &&
        !isNodeType(owner, "ObjectPattern");
      const suggest = createSuggestions(
        canFix && createErrnoFix(context, types, comparison, owner, errno),
      );
      const guard = canFix && suggest.length > 0 && findCodeGuard(context, comparison, owner);
      if (guard) inTests.delete(guard);

      const isNamed = !isNodeType(owner, "ObjectPattern");
      const parameterAdvice = isNamed
        ? ""
        : `Replace \`${getText(owner)}\` with a parameter \`err\`. `;
      const negation = names.length === 1 ? getNegation(comparison) : "";
      const replacement = [...new Set(names)]
        .map(
          (name = "") =>
            `${negation}errors.Is(${isNamed ? getText(owner) : "err"}, syscall.${name})`,
        )
        .join(" || ");
      context.report({
        node: read,
        messageId: "errnoComparison",
        data: { first: parameterAdvice, test: replacement },
        suggest,
      });
      return true;
    }

    /** Reports `read`, which reads the field `key`, if wrapping `owner` would break it. */
    function checkRead(read: Node, key: string, owner: Owner | undefined): void {
      if (!owner || (key === "code" && checkErrnoRead(read, owner.node))) return;
      // In `e.cause.cause.code`, only the last read is reported.
      const isBroken =
        !standardKeyPattern.test(key) ||
        (owner.isCause && key !== "cause") ||
        findConsumers(context, read).some((it) => isComparedWithText(context, types, it, key));
      if (isBroken)
        context.report({
          node: read,
          messageId: "fieldRead",
          data: { read: key || getText(read) },
        });
    }

    return {
      "BinaryExpression[operator=/^[!=]==?$/]": checkComparison,
      SwitchStatement({ discriminant, cases }) {
        for (const { test: node } of cases) {
          if (node && missesWrappedSentinel(discriminant, node))
            context.report({
              node,
              messageId: "sentinelComparison",
              data: { sentinel: getText(node) },
            });
        }
      },
      ...(checksCaught && {
        MemberExpression(node) {
          if (!isOnlyWritten(node))
            checkRead(node, getLastName(node), findOwner(context, types, node.object));
        },
        ObjectPattern(node) {
          const owner = findOwner(context, types, node);
          for (const property of node.properties.filter((it) => isNodeType(it, "Property")))
            checkRead(property, getKeyName(property.key, property.computed), owner);
        },
        "BinaryExpression[operator='in']"(node: TSESTree.BinaryExpression) {
          inTests.add(node);
        },
        "Program:exit"() {
          for (const node of inTests) {
            const key = getKeyName(node.left, true);
            if (!standardKeyPattern.test(key))
              checkRead(node, key, findOwner(context, types, node.right));
          }
        },
      }),
    };
  },
});

/** Reports whether `node` is assigned with `=` or deleted, and so is not read. */
function isOnlyWritten(node: Node): boolean {
  const { parent } = node;
  if (isNodeType(parent, "UnaryExpression")) return parent.operator === "delete";
  return (
    isNodeType(parent, "AssignmentExpression") && parent.operator === "=" && parent.left === node
  );
}
