import ts from "typescript";
import { defineRule, type Rule } from "../rule.ts";
import { unwrapExpression } from "../syntax/expressions.ts";
import { isNodeType, type Node } from "../syntax/nodes.ts";

/** The functions that create a new error on every call. */
const errorFactoryPattern =
  /^(errors\.(New|Join)|fmt\.Errorf|pkg\.(New|Errorf|Wrap|With)|errwrap\.(Error|FailedTo|Nil|Empty))/;

export const noImpossibleIs: Rule = defineRule({
  description: "Disallow an errors.Is that can never be true",
  messages: {
    classTarget: "`Is` looks for a value, so it never finds a class. Use `errors.As`.",
    newErrorTarget: "This error is new, so no other error is it. Compare with a shared sentinel.",
    nonErrorTarget: "This is not an error, so `Is` never finds it. Compare with a sentinel.",
  },
  create(context, types) {
    /** Returns the id of the message that says why no error can match `target`, if none can. */
    function classifyTarget(target: Node) {
      const type = types.getType(target);
      const isClass =
        type.getConstructSignatures().length > 0 ||
        ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class && type.getProperty("prototype"));
      if (isClass || type.getCallSignatures().length > 0) return "classTarget";
      if (types.hasFlagsInAllMembers(type, ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike))
        return "nonErrorTarget";
      if (errorFactoryPattern.test(types.getLibraryCallName(target))) return "newErrorTarget";
      // A class with an `Is` method may match a new instance, by comparing fields.
      const isNewError =
        isNodeType(target, "NewExpression") && types.isErrorType(type) && !type.getProperty("Is");
      return isNewError ? "newErrorTarget" : undefined;
    }

    return {
      CallExpression(call) {
        const [, node] = call.arguments;
        if (!node || types.getLibraryCallName(call) !== "errors.Is") return;
        const messageId = classifyTarget(unwrapExpression(node));
        if (messageId) context.report({ node, messageId });
      },
    };
  },
});
