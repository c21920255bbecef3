// Recognises a returned error: one that has errorf's type, or comes out of a `Result`.

import type { Types } from "../compiler/types.ts";
import { isNodeType, type Context, type Node } from "../syntax/nodes.ts";
import { findVariable } from "../syntax/scope.ts";
import { resolveValue } from "./values.ts";

/** Reports whether `subject`, or the tuple that it is taken from, has one of errorf's types. */
export function isReturnedError(context: Context, types: Types, subject: Node): boolean {
  const declared = types.getDeclaredType(subject);
  const value = resolveValue(context, subject);
  const declarator = findVariable(context, value)?.defs[0]?.node;
  const container = isNodeType(declarator, "VariableDeclarator")
    ? declarator.init
    : isNodeType(value, "MemberExpression")
      ? value.object
      : null;
  return [declared, ...(container ? [types.getType(container)] : [])].some((type) =>
    types.isLibraryType(type),
  );
}
