// What a decoded error stores of its node.

import { decodedFrom } from "../../internal/protocol/symbols.ts";
import { isObject } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { restoreNonFinite } from "../format/non-finite.ts";
import type { Attributes, References } from "../format/schema.ts";
import type { Table } from "../table.ts";

/**
 * What an error was decoded from, and with which table. Other copies of the package read these
 * properties, so their names never change.
 */
export interface Origin {
  /** The attributes of the node. */
  readonly facts: Attributes;
  /** The errors that the node refers to. */
  readonly links: References<ErrorNode>;
  readonly table: Table;
  /** What a report shows below the error, if that includes values that are not errors. */
  wrappedValues?: unknown[] | undefined;
  /** Whether the original was a `Join`. */
  isJoin?: boolean | undefined;
  /** The methods of the error's class, which those in methods.ts override. */
  readonly Is?: unknown;
  readonly As?: unknown;
}

/**
 * Returns the origin of a decoded error. A clone of the error keeps its methods but usually lacks the
 * origin, and then behaves as a plain error.
 */
export function getOrigin(err: object): Origin | undefined {
  return callOrUndefined(() => (err as { [decodedFrom]?: Origin })[decodedFrom]);
}

/**
 * Returns all the fields of a node: the JSON ones from `fields`, and the errors from `refs`. A list
 * that mixed errors with other values is reassembled from `refs` and `lists`.
 */
export function getNodeFields({
  facts: attributes,
  links: references,
}: Origin): Record<string, unknown> {
  const jsonFields = restoreNonFinite(
    attributes.fields,
    attributes.nonFinite,
  ) as Attributes["fields"];
  const lists = restoreNonFinite(attributes.lists, attributes.nonFinite) as Attributes["lists"];
  const fields: Record<string, unknown> = { ...jsonFields, ...references.refs };
  for (const [key, layout] of lists ? Object.entries(lists) : []) {
    const errors = references.refs?.[key];
    // A relay that does not know `lists` may have changed the list in `refs`.
    if (!Array.isArray(errors) || layout.filter(isObject).length !== errors.length) continue;
    let nextIndex = 0;
    fields[key] = layout.map((item) => (isObject(item) ? errors[nextIndex++] : item));
  }
  return fields;
}
