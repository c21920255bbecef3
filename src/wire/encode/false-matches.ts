// Finds the sentinels that an error does not match, but would match after decoding, because a field
// that rules the match out is not sent. It rebuilds the error as a receiver would, and tests that.

import { defineHiddenProperty } from "../../internal/protocol/properties.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { constructByKeys } from "../decode/construct.ts";
import { getOrigin, type Origin } from "../decode/origin.ts";
import type { Attributes } from "../format/schema.ts";
import type { NamedType, Table } from "../table.ts";
import { mergeNames } from "./merge-names.ts";
import { findMatchesIn, getStandardMatches, matchesNoStandardSentinel } from "./sentinels.ts";

/** Returns the names for the member `not` of the node of `err`. `types` are those of `err`. */
export function findFalseMatches(err: ErrorNode, origin: Origin, types: NamedType[]): string[] {
  const { facts: attributes, table } = origin;
  const hasPredicates = table.userSentinels.some(({ predicate }) => predicate);
  if (!hasPredicates && matchesNoStandardSentinel(err)) return [];
  if (attributes.sentinel !== undefined && table.sentinelByName.get(attributes.sentinel)?.key)
    return [];
  const isFalseMatch = (name: string): boolean =>
    name !== attributes.sentinel && !attributes.is?.includes(name);
  // A class adds matches through its `Is` method, or through its fields. A standard predicate reads
  // those, or the message, only after it has recognised a code.
  const hasCode = attributes.code !== undefined;
  const keyedTypes =
    hasPredicates || hasCode || "Is" in err ? types.filter((type) => !type.hooks) : [];
  const needsClassless =
    hasPredicates ||
    (hasCode && attributes.name !== undefined) ||
    getLabelMatches(attributes, table).some(isFalseMatch);
  return mergeNames(
    keyedTypes.length > 0 ? findRebuiltMatches(keyedTypes, origin) : undefined,
    needsClassless ? findRebuiltMatches([], origin) : undefined,
  ).filter(isFalseMatch);
}

/** Returns the names that a receiver derives from a node, if it knows `types`. */
function findRebuiltMatches(types: NamedType[], origin: Origin): string[] {
  const { table } = origin;
  const err = constructByKeys(types, origin);
  // Beyond calling that of the class, the `Is` of a decoded error only accepts the names in `is`.
  defineHiddenProperty(err, "Is", getOrigin(err)?.Is);
  const standard = getStandardMatches(err, table).filter((name) => name !== "wire.ErrMalformed");
  return standard.concat(findMatchesIn(table.userSentinels, err));
}

const maxCachedLabels = 256;
const matchesByLabels = /* @__PURE__ */ new Map<string, string[]>();

/**
 * Returns the standard names that follow from `name`, `code` and `errno` alone. If all of them are
 * true matches, the error is not rebuilt, which saves a third of the time of `Encode`.
 */
function getLabelMatches({ name, code, errno }: Attributes, table: Table): string[] {
  const key = `${name ?? ""}\n${code ?? ""}\n${errno ?? ""}`;
  let names = matchesByLabels.get(key);
  if (!names) {
    const attributes = { message: "", name, code, errno };
    names = getStandardMatches(constructByKeys([], { facts: attributes, links: {}, table }), table);
    if (matchesByLabels.size >= maxCachedLabels) matchesByLabels.clear();
    matchesByLabels.set(key, names);
  }
  return names;
}
