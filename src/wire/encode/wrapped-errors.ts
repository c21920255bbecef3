// Finds the errors that a node refers to in `cause` and `errors`.

import { isError } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { getChildren, getSoleChild } from "../../internal/tree/children.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import type { References } from "../format/schema.ts";

/** Returns what `err` wraps. Never throws. */
export function getWrappedErrors(err: ErrorNode): References<ErrorNode> {
  const references = callOrUndefined((): References<ErrorNode> => {
    const wrapped = getChildren(err);
    if (!Array.isArray(wrapped)) return wrapped ? { cause: wrapped } : {};
    const errors = wrapped.filter(isError);
    const sole = getSoleChild(err);
    return { errors, cause: errors.find((member) => member === sole) };
  });
  return references ?? {};
}
