// Selects the fields of an error that are sent.

import { getPaths } from "../../internal/report/attributes.ts";
import { getSourceObject } from "../../internal/tree/adapter.ts";
import { isFieldVisible } from "../../internal/coerce/visibility.ts";
import { isError } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { getNodeFields, getOrigin } from "../decode/origin.ts";
import { isRecord } from "../format/json.ts";
import { systemKeys } from "../format/schema.ts";
import type { NamedType, Table } from "../table.ts";
import { getFieldLimit, type EncodeContext, type EncodedNode } from "./context.ts";
import { encodeJsProperties } from "./js-properties.ts";

/** Returns the fields to send. `types` are those that `err` is an instance of, nearest first. */
export function selectFields(
  err: ErrorNode,
  types: NamedType[],
  node: EncodedNode,
  context: EncodeContext,
): Fields {
  const { table } = context;
  const fields: Fields = new Map();
  addRelayedFields(fields, err, table);
  // If `Unwrap` returned one error, there is no other value to send.
  const hasOnlyCause =
    node.references.cause &&
    !node.references.errors &&
    callOrUndefined(() => typeof err.Unwrap === "function");
  const properties = hasOnlyCause
    ? undefined
    : callOrUndefined(() => encodeJsProperties(err, node.lost, getFieldLimit(context)));
  for (const [key, value] of properties ?? []) {
    // A `decode` hook may restore the data itself, and a reader may assign "js.cause" over that.
    const isSummary = key === "js.cause" && node.lost.includes("fields.js.cause");
    fields.set(isSummary && types.some(({ hooks }) => hooks) ? "js.causeText" : key, value);
  }
  addSystemFields(fields, err);
  addProblemPaths(fields, err, context);
  for (const type of types.toReversed()) addListedFields(fields, err, type, node);
  const results = callOrUndefined(() => typeof err.As === "function")
    ? getAsResults(err, table)
    : [];
  return results.length > 0 ? fields.set("As", results) : fields;
}

function addSystemFields(fields: Fields, err: ErrorNode & { syscall?: unknown }): void {
  if (typeof callOrUndefined(() => err.syscall) !== "string") return;
  for (const key of systemKeys) {
    const value = callOrUndefined((): unknown => Reflect.get(err, key));
    // Bun's fetch calls its URL a path, and a URL may hold a secret.
    if (typeof value === "string" && !/^\w+:\/\//.test(value) && isFieldVisible(err, key))
      fields.set(key, value);
  }
}

/** A validator's problem is an error-like object in a list, and says little without its path. */
function addProblemPaths(fields: Fields, err: ErrorNode, { path }: EncodeContext): void {
  const paths = getSourceObject(err) ? getPaths(err, String(err.message)) : [];
  const isInList = paths.length > 0 && path.values().some((node) => Object.hasOwn(node, "errors"));
  for (const [key, text] of isInList ? paths : []) fields.set(`js.${key}`, text);
}

function addListedFields(
  fields: Fields,
  err: ErrorNode,
  { keys, hooks }: NamedType,
  node: EncodedNode,
): void {
  for (const key of keys) {
    if (!callOrUndefined(() => fields.set(key, Reflect.get(err, key))))
      node.lost.push(`fields.${key}`);
  }
  if (!hooks) return;
  const encoded = callOrUndefined(() => getEntries(hooks.encode(err)));
  if (encoded) node.attributes.fields = {};
  else node.lost.push("fields");
  for (const [key, value] of encoded ?? []) fields.set(key, value);
}

/** The values to send, by key. */
export type Fields = Map<string, unknown>;

function getEntries(encoded: unknown): [string, unknown][] | undefined {
  return isRecord(encoded) ? Object.entries(encoded) : undefined;
}

/**
 * Adds the fields that `err` was decoded with, to relay them. If another codec
 * decoded it, fields that this codec's `table` does not list are left out.
 */
function addRelayedFields(fields: Fields, err: ErrorNode, table: Table): void {
  const origin = getOrigin(err);
  if (!origin) return;
  const listedKeys = new Set(
    origin.facts.type?.flatMap((name) => table.typeByName.get(name)?.keys ?? []),
  );
  for (const [key, value] of Object.entries(getNodeFields(origin))) {
    if (origin.table === table || key === "As" || key.startsWith("js.") || listedKeys.has(key))
      fields.set(key, value);
  }
}

/** Returns the errors that the `As` method of `err` gives for the classes in the table. */
function getAsResults(err: ErrorNode, table: Table): ErrorNode[] {
  const results = table.types.map((type) =>
    callOrUndefined(() => {
      const result = (err as { As(target: unknown): unknown }).As(type.Class);
      return isError(result) && type.hasInstance(result) && !type.hasInstance(err) && result;
    }),
  );
  return [...new Set([[getOrigin(err)?.links.refs?.As].flat(), results].flat())].filter(isError);
}
