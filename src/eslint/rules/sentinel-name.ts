import { sentinelFactoryPattern, sentinelNamePattern } from "../analyses/sentinels.ts";
import { defineRule, type Rule } from "../rule.ts";
import { unwrapExpression } from "../syntax/expressions.ts";
import { isNodeType } from "../syntax/nodes.ts";
import { findVariable } from "../syntax/scope.ts";

export const sentinelNameRule: Rule = defineRule({
  description: "Require a module's sentinels to be named Err…",
  messages: { invalidName: "The sentinel `{{name}}` should be named `Err…`." },
  create: (context, types) => ({
    VariableDeclarator({ id, init, parent }) {
      const inExport = isNodeType(parent.parent, "ExportNamedDeclaration");
      if (
        !init ||
        !isNodeType(id, "Identifier") ||
        !(inExport || isNodeType(parent.parent, "Program"))
      )
        return;
      const uses = findVariable(context, id)?.references ?? [];
      if (uses.some((use) => use.isWrite() && !use.init)) return;
      const isExported =
        inExport || uses.some((use) => isNodeType(use.identifier.parent, "ExportSpecifier"));
      if (sentinelNamePattern.test(id.name) && (!isExported || id.name.startsWith("E"))) return;

      const value = unwrapExpression(init);
      const factoryName = types.getLibraryCallName(value);
      const isNewError =
        (factoryName !== "" || isNodeType(value, "NewExpression")) &&
        types.isErrorType(types.getType(value));
      // A sentinel is created by `New`, by `Sentinel`, or by `Errorf` with only a format. Any other
      // error at the top level may be a script's variable, so it counts only if it is exported.
      const isConstantErrorf =
        factoryName.endsWith(".Errorf") &&
        isNodeType(value, "CallExpression") &&
        value.arguments.length === 1;
      if (
        sentinelFactoryPattern.test(factoryName) ||
        isConstantErrorf ||
        (isExported && isNewError)
      ) {
        context.report({ node: id, messageId: "invalidName", data: { name: id.name } });
      }
    },
  }),
});
