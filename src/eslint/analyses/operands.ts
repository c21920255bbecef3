// Pairs the arguments of a call such as `Errorf` with the verbs that print them.

import type { TSESTree } from "@typescript-eslint/utils";
import type { Types } from "../compiler/types.ts";
import { parseDirectives } from "../syntax/directives.ts";
import { isNodeType, type Node } from "../syntax/nodes.ts";

interface Operand {
  node: Node;
  verb: string;
  /** The format, and which of its directives prints this operand. */
  format: Node;
  directive: number;
}

/**
 * Pairs each verb with the argument it prints, if `call` allows `%w` and its format is constant.
 */
export function getErrorfOperands(types: Types, call: TSESTree.CallExpression): Operand[] {
  const parameter = types.findFormatParameter(call);
  const [format, ...args] = parameter?.allowsWrapVerb ? call.arguments.slice(parameter.index) : [];
  const [text, other] = (format && types.getStringLiterals(format)) ?? [];
  if (!format || text === undefined || other !== undefined) return [];
  const spreadIndex = args.findIndex((arg) => isNodeType(arg, "SpreadElement"));
  const positionalArgs = spreadIndex < 0 ? args : args.slice(0, spreadIndex);

  return parseDirectives(text).flatMap(({ verb, operand }, directive) => {
    const node = operand === undefined ? undefined : positionalArgs[operand];
    return node ? [{ node, verb, format, directive }] : [];
  });
}

/** Returns the arguments that `call` wraps: those under `%w`, or the first of a `Wrap` function. */
export function getWrappedOperands(types: Types, call: TSESTree.CallExpression): Node[] {
  return /^(errwrap\.Wrap|pkg\.(Wrap|With))/.test(types.getLibraryCallName(call))
    ? call.arguments.slice(0, 1)
    : getErrorfOperands(types, call).flatMap(({ node, verb }) => (verb === "w" ? [node] : []));
}
