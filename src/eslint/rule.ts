import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import { Types } from "./compiler/types.ts";
import type { Context, Node } from "./syntax/nodes.ts";

export type Rule = TSESLint.RuleModule<string, unknown[]>;

interface RuleDefinition<MessageId extends string> {
  description: string;
  messages: Record<MessageId, string>;
  /** The schema of each option. A rule takes all of its options in one object. */
  options?: Record<string, JSONSchema.JSONSchema4>;
  /** `getText` returns the source text of a node, to quote in a message or a fix. */
  create(
    context: Readonly<TSESLint.RuleContext<NoInfer<MessageId>, unknown[]>>,
    types: Types,
    getText: (node: Node) => string,
  ): TSESLint.RuleListener;
}

/** Defines a rule that needs type information. The message "suggestion" labels its suggested fix. */
export function defineRule<MessageId extends string>(definition: RuleDefinition<MessageId>): Rule {
  const { description, messages, options } = definition;
  return {
    meta: {
      type: "problem",
      docs: { description },
      messages,
      schema: options ? [{ type: "object", properties: options, additionalProperties: false }] : [],
      hasSuggestions: "suggestion" in messages,
    },
    create(context) {
      const { program, esTreeNodeToTSNodeMap } = context.sourceCode.parserServices ?? {};
      if (!program || !esTreeNodeToTSNodeMap) {
        throw new Error(
          `errorf/eslint: no type information for ${context.filename}. To turn it on, install ` +
            "typescript-eslint and set languageOptions to { parser: tseslint.parser, " +
            'parserOptions: { projectService: true } }. Use "files" to leave out untyped files.',
        );
      }
      const getText = (node: Node): string => context.sourceCode.getText(node);
      return definition.create(context, new Types(program, esTreeNodeToTSNodeMap), getText);
    },
  };
}

/**
 * Reports whether the option `checkCaught` is on. Its default is the setting that `configs.strict`
 * makes, because ESLint replaces a rule's options as a whole.
 */
export function isCheckCaughtEnabled(context: Context): boolean {
  const [options] = context.options as ({ checkCaught?: boolean } | undefined)[];
  const settings = context.settings as { errorf?: { strict?: unknown } };
  return options?.checkCaught ?? settings.errorf?.strict === true;
}

/** Returns a report's `suggest`, which is empty unless there is a `fix`. */
export function createSuggestions(
  fix: TSESLint.ReportFixFunction | "" | false | undefined,
): TSESLint.ReportSuggestionArray<"suggestion"> {
  return fix ? [{ messageId: "suggestion", fix }] : [];
}
