import { joinPartTexts, parseFormatParts } from "../analyses/format-parts.ts";
import { defineRule, type Rule } from "../rule.ts";

/** The functions that take no format: which argument is the text, and what to call instead. */
const unformattedFunctions: [name: RegExp, index: number, replacement: string][] = [
  [/^fmt\.Print(ln)?$/, 0, "Printf"],
  [/^fmt\.Sprint(ln)?$/, 0, "Sprintf"],
  [/^fmt\.Fprint(ln)?$/, 1, "Fprintf"],
  [/^(errors\.(New|Sentinel)|pkg\.New|errwrap\.(Error|Nil|Empty))$/, 0, "Errorf"],
  [/^errwrap\.FailedTo$/, 0, "FailedTof"],
  [/^pkg\.Wrap$/, 1, "Wrapf"],
  [/^pkg\.WithMessage$/, 1, "WithMessagef"],
];

/** Matches a verb such as "%d", but not the `%` in "50%off" or "95% full". */
const verbPattern = /(?<!\d)%[-+#]?\d*(\.\d+)?(\[\d+\])?[vTtbcdoOqxXUeEfFgGspw]/g;

/** Returns the first verb in `text`, unless its percent signs seem to belong to another syntax. */
function findVerb(text: string, hasOperands: boolean): string | undefined {
  const rest = text.replaceAll("%%", "");
  // Such as "%Y-%m-%d" and "LIKE '%foo%'".
  if (/%[A-Za-z]|%['"]/.test(rest.replace(verbPattern, ""))) return undefined;
  return Array.from(rest.matchAll(verbPattern)).find(({ 0: verb, index }) => {
    // A URL's escapes, such as "%2F" and "a%3d", can look like verbs.
    const isEscape = /\S%[\da-f]{2}|%[\dA-F][A-F]|%[A-F]\d/.test(
      rest.slice(Math.max(0, index - 1), index + 3),
    );
    // Letters after the verb suggest a word, unless there is an operand to print, as in "%dms".
    const isWordPrefix = /^[A-Za-z]/.test(rest.slice(index + verb.length));
    return hasOperands ? !isEscape || /^%0\d/.test(verb) : !isEscape && !isWordPrefix;
  })?.[0];
}

export const noUnreadVerb: Rule = defineRule({
  description: "Disallow a verb in a text that is not read as a format",
  messages: {
    unformattedVerb:
      "This text is not a format, so `{{verb}}` is kept as it is. Use `{{replacement}}`.",
  },
  create: (context, types) => ({
    CallExpression(call) {
      const name = types.getLibraryCallName(call);
      const [, index = Infinity, replacement] =
        unformattedFunctions.find(([it]) => it.test(name)) ?? [];
      const [node, ...operands] = call.arguments.slice(index);
      const verb =
        node &&
        findVerb(joinPartTexts(parseFormatParts(context, types, node)), operands.length > 0);
      if (verb) context.report({ node, messageId: "unformattedVerb", data: { verb, replacement } });
    },
  }),
});
