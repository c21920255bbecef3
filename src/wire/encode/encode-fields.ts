// Adds fields to a node: those that hold errors to `refs`, and the others to `fields` as JSON.

import { isError, isObject } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { describeValue } from "../../internal/coerce/message.ts";
import { toTreeNode } from "../../internal/tree/nodes.ts";
import { isErrorLikeObject } from "../../internal/tree/error-like.ts";
import { getSourceObject } from "../../internal/tree/adapter.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { extractNonFinite } from "../format/non-finite.ts";
import { maxDepth, type References } from "../format/schema.ts";
import { getFieldLimit, type EncodeContext, type EncodedNode } from "./context.ts";
import { applyToJson, hasToJson, serializeField, type FieldOptions } from "./field-value.ts";
import type { Fields } from "./select-fields.ts";
import { measureJson } from "./size.ts";

interface FieldContext extends FieldOptions {
  readonly node: EncodedNode;
  readonly key: string;
  readonly path: ReadonlySet<ErrorNode>;
  /** What all the lists of errors in the node may still take. They cannot be truncated later. */
  readonly listBudget: { remainingBytes: number };
}

/** Each field that is converted or omitted is named in `lost`. */
export function addFields(node: EncodedNode, fields: Fields, context: EncodeContext): void {
  if (fields.size === 0) return;
  const { attributes, references, lost } = node;
  const { maxBytes, path, readBudget } = context;
  const listBudget = { remainingBytes: maxBytes * 0.75 };
  const getPublicMessage = createMessageGetter(references);
  for (const [key, value] of fields) {
    if (value === undefined || key === "__proto__") continue;
    const limit = getFieldLimit(context);
    // Most fields are short strings or numbers, which need none of the work below.
    if (typeof value === "number" || (typeof value === "string" && value.length <= limit)) {
      (attributes.fields ??= {})[key] = value;
      readBudget.fields -= 1 + (typeof value === "string" ? value.length : 0);
      continue;
    }
    const budget = { values: limit, characters: limit };
    const onLoss = (): unknown => lost.push(`fields.${key}`);
    const fieldContext = { node, key, path, listBudget, budget, getPublicMessage, onLoss };
    const isSent = callOrUndefined(() => addField(value, fieldContext));
    readBudget.fields -= limit - budget.values;
    // A field that exceeded its limit threw, and is charged only for its values.
    if (isSent !== undefined) readBudget.fields -= limit - budget.characters;
    if (!isSent) onLoss();
  }
  const inFields = attributes.fields && extractNonFinite(attributes.fields);
  const inLists = attributes.lists && extractNonFinite(attributes.lists);
  if (inFields ?? inLists) attributes.nonFinite = { ...inFields, ...inLists };
}

/** Reports whether the field was added. Throws if it exceeds `context.budget`, or if user code throws. */
function addField(original: unknown, context: FieldContext): boolean {
  const { node, key, path, budget } = context;
  if (isError(original)) {
    if (path.has(original)) return false;
    (node.references.refs ??= {})[key] = original;
    return true;
  }
  const value = applyToJson(original, key, context);
  if (Array.isArray(value) && value.length > budget.values) return false;
  if (Array.isArray(value) && value.some(isError)) return addErrorList(value, context);
  const copy = serializeField(original, value, maxDepth, context);
  if (copy !== undefined) (node.attributes.fields ??= {})[key] = copy;
  return copy !== undefined;
}

/**
 * Adds a list that contains errors. They go in `refs`, and the layout in `lists` has `{}` at the index
 * of each. So the layout can hold no other object, and an error-like object is sent as an error.
 */
function addErrorList(list: unknown[], context: FieldContext): boolean {
  const { node, key, path, listBudget, getPublicMessage, onLoss } = context;
  if (list.some(isErrorLikeObject)) onLoss();
  const items = Array.from(list, (item) =>
    hasToJson(item) && getPublicMessage(item) === undefined ? item : toTreeNode(item),
  );
  const isReferenced = (item: unknown): item is ErrorNode => isError(item) && !path.has(item);
  const errors = items.filter(isReferenced);
  const layout = items.map((item, index) =>
    isReferenced(item)
      ? {}
      : (serializeField(item, applyToJson(item, String(index), context), 0, context) ?? null),
  );
  const isMixed = !layout.every(isObject);
  const size = 2 * errors.length + (isMixed ? measureJson(layout) : 0);
  if (size > listBudget.remainingBytes) return false;
  listBudget.remainingBytes -= size;
  (node.references.refs ??= {})[key] = errors;
  if (isMixed) (node.attributes.lists ??= {})[key] = layout;
  return true;
}

/**
 * Returns a function that gives the message of an error-like object in a list, if that may be sent
 * even when the rest of the object cannot. It always may if the error wraps the object, since the
 * payload then has the message anyway. Otherwise it may not if it could be hidden on purpose: by a
 * `toJSON`, or by not being enumerable.
 */
function createMessageGetter(references: References<ErrorNode>): FieldOptions["getPublicMessage"] {
  let wrapped: Set<unknown> | undefined;
  return (member) => {
    if (!isErrorLikeObject(member)) return undefined;
    wrapped ??= new Set((references.errors ?? [references.cause]).map(getSourceObject));
    if (wrapped.has(member)) return describeValue(member);
    return Object.keys(member).includes("message") && !hasToJson(member)
      ? member.message
      : undefined;
  };
}
