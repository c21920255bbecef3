// Builds the payload of a tree that does not fit whole. `maxBytes` is allocated in priority order,
// and nothing that has been allocated is taken back:
//
// 1. Nodes in their minimal form, in pre-order: a short message, short fields and no stack.
// 2. Long fields, smallest first.
// 3. Duplicate nodes. A duplicate only repeats a message that is in a long field of its parent, as
//    when a validator's problems are both a listed field and what the error wraps.
// 4. Stacks.
// 5. The rest of long messages.

import { isObject } from "../../internal/protocol/guards.ts";
import { maxNodes, type Attributes, type Payload } from "../format/schema.ts";
import type { EncodeSettings } from "./context.ts";
import { mergeNames } from "./merge-names.ts";
import { buildPayload, buildPlaceholderPayload } from "./payload.ts";
import { getShortLimit, measureJson, truncateText } from "./size.ts";
import { mayBeDuplicate, type Tree, type TreeNode } from "./tree.ts";

/** What has been allocated to one node. It starts minimal, and only grows. */
interface Allocation {
  readonly node: TreeNode;
  message: string;
  stack?: string;
  /** The long fields that are not yet allocated, and the bytes that each would add. */
  readonly omittedFields: Map<string, number>;
}

/** The size of a placeholder without names. */
const minPlaceholderBytes = 60;

export function truncateTree(tree: Tree, settings: EncodeSettings): Payload {
  const { maxBytes, table } = settings;
  const buildFrom = (allocations: Allocation[]): Payload => {
    const selected = allocations.map((allocation) => ({
      node: allocation.node,
      attributes: getAttributes(allocation),
    }));
    return buildPayload(tree, selected, table);
  };
  const getRemainingBytes = (allocations: Allocation[]): number => {
    const payload = buildFrom(allocations);
    return payload.nodes.length > maxNodes ? -1 : maxBytes - measureJson(payload);
  };
  const appendWhileFitting = (base: Allocation[], candidates: Allocation[]): Allocation[] => {
    const appendFirst = (count: number): Allocation[] => base.concat(candidates.slice(0, count));
    return appendFirst(
      findMaxCount(candidates.length, (count) => getRemainingBytes(appendFirst(count))),
    );
  };

  const all = tree.nodes.map((node) => allocateMinimum(node, getShortLimit(maxBytes)));
  const duplicates = findDuplicates(all);
  let selected = appendWhileFitting(
    [],
    all.filter((allocation) => !duplicates.has(allocation)),
  );
  if (selected.length === 0) return buildPlaceholderPayload(tree, settings);
  allocateFields(selected, getRemainingBytes(selected));
  const parents = new Set<TreeNode | undefined>(selected.map(({ node }) => node));
  selected = appendWhileFitting(
    selected,
    [...duplicates].filter(({ node }) => parents.has(node.parent)),
  );
  allocateMessages(selected, allocateStacks(selected, getRemainingBytes(selected)));
  return buildFrom(selected);
}

/**
 * Returns the largest count up to `limit` for which `getRemainingBytes` is not negative, or else 0.
 * Each measurement builds a payload, so the next count is interpolated, which takes few steps because
 * nodes are of similar size. Every fourth step bisects, which bounds the worst case.
 */
function findMaxCount(limit: number, getRemainingBytes: (count: number) => number): number {
  // The full count needs no placeholder, so it may fit where a slightly smaller one does not.
  let high = { count: limit, bytes: limit === 0 ? 0 : getRemainingBytes(limit) };
  if (high.bytes >= 0) return limit;
  let low = { count: 0, bytes: Math.max(0, getRemainingBytes(0)) };
  for (let step = 1; high.count - low.count > 1; step++) {
    const fraction = step % 4 === 0 ? 0.5 : low.bytes / (low.bytes - high.bytes);
    const offset = Math.max(1, Math.floor((high.count - low.count) * fraction));
    const next = { count: low.count + offset, bytes: getRemainingBytes(low.count + offset) };
    if (next.bytes >= 0) low = next;
    else high = next;
  }
  return low.count;
}

function allocateMinimum(node: TreeNode, shortLimit: number): Allocation {
  const { message, fields = {}, nonFinite, lost } = node.attributes;
  const omittedFields = new Map<string, number>();
  for (const [key, value] of Object.entries(fields)) {
    const hasNonFinite = nonFinite && Object.hasOwn(nonFinite, key);
    const nonFiniteSize = hasNonFinite ? measureJson({ nonFinite: { [key]: nonFinite[key] } }) : 0;
    const size = measureJson(value) + nonFiniteSize;
    if (size <= shortLimit) continue;
    // Allocating the field frees its entry in `lost`, unless that is there for another reason.
    const entry = `fields.${key}`;
    const freedBytes = lost?.includes(entry) ? 0 : measureJson(entry) + ",".length;
    omittedFields.set(key, size + measureJson(key) + ":,".length - freedBytes);
  }
  const isLong = message.length > shortLimit || measureJson(message) > shortLimit;
  const messageLimit = shortLimit - ',"lost":["message"]'.length;
  return { node, message: isLong ? truncateText(message, messageLimit) : message, omittedFields };
}

/** Returns the attributes that are allocated, with all that is missing from them named in `lost`. */
function getAttributes({ node, message, stack, omittedFields }: Allocation): Attributes {
  const fullAttributes = node.attributes;
  if (
    message === fullAttributes.message &&
    stack === fullAttributes.stack &&
    omittedFields.size === 0
  )
    return fullAttributes;
  const attributes = { ...fullAttributes, message, stack };
  if (stack === undefined) delete attributes.stack;
  const omitKeys = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).filter(([key]) => !omittedFields.has(key)));
  attributes.fields &&= omitKeys(attributes.fields);
  attributes.nonFinite &&= omitKeys(attributes.nonFinite);
  if (Object.keys(attributes.nonFinite ?? {}).length === 0) delete attributes.nonFinite;
  const lost = mergeNames(
    fullAttributes.lost,
    message === fullAttributes.message ? [] : ["message"],
    stack === undefined && fullAttributes.stack !== undefined ? ["stack"] : [],
    Array.from(omittedFields.keys(), (key) => `fields.${key}`),
  );
  return lost.length > 0 ? { ...attributes, lost } : attributes;
}

/** Returns the duplicate nodes, except those that take fewer bytes than a placeholder for them. */
function findDuplicates(allocations: Allocation[]): Set<Allocation> {
  const candidates = allocations.filter(({ node }) => mayBeDuplicate(node));
  const candidatesByParent = Map.groupBy(candidates, ({ node }) => node.parent);
  const duplicates = allocations.flatMap(({ node, omittedFields }) => {
    const children = candidatesByParent.get(node);
    if (!children) return [];
    const fields = Array.from(omittedFields.keys(), (key) => node.attributes.fields?.[key]);
    const values = new Set(listPrimitives(fields));
    const repeated = children.filter((child) => values.has(child.node.attributes.message));
    return measureJson(repeated.map(getAttributes)) > minPlaceholderBytes ? repeated : [];
  });
  return new Set(duplicates);
}

function listPrimitives(value: unknown): unknown[] {
  return isObject(value) ? Object.values(value).flatMap(listPrimitives) : [value];
}

/** Listed fields come before the `js.` fields, which may only repeat them. */
function allocateFields(allocations: Allocation[], remainingBytes: number): void {
  const fields = allocations.flatMap(({ omittedFields }) =>
    Array.from(omittedFields, ([key, size]) => ({ omittedFields, key, size })),
  );
  const getRank = ({ key }: { key: string }): number => (key.startsWith("js.") ? 1 : 0);
  fields.sort((a, b) => getRank(a) - getRank(b) || a.size - b.size);
  for (const { omittedFields, key, size } of fields) {
    if (size > remainingBytes) continue;
    remainingBytes -= size;
    omittedFields.delete(key);
  }
}

/** Returns the bytes that remain. */
function allocateStacks(allocations: Allocation[], remainingBytes: number): number {
  for (const allocation of allocations) {
    const fullAttributes = allocation.node.attributes;
    // A stack starts with a copy of the message.
    const stack = fullAttributes.stack?.replace(fullAttributes.message, () => allocation.message);
    const size = stack === undefined ? Infinity : measureJson({ stack });
    if (size > remainingBytes) continue;
    allocation.stack = stack;
    remainingBytes -= size;
  }
  return remainingBytes;
}

/** Extends the messages of leaves, which are errors that wrap nothing, and then those of wrappers. */
function allocateMessages(allocations: Allocation[], remainingBytes: number): void {
  const extendMessage = (allocation: Allocation, extraBytes: number): void => {
    if (extraBytes < 8) return;
    const previousSize = measureJson(allocation.message);
    allocation.message = truncateText(
      allocation.node.attributes.message,
      previousSize + extraBytes,
    );
    remainingBytes -= measureJson(allocation.message) - previousSize;
  };
  const truncated = allocations.filter(({ node, message }) => message !== node.attributes.message);
  const { leaves = [], wrappers = [] } = Object.groupBy(truncated, ({ node: { references } }) =>
    (references.errors ?? references.cause) ? "wrappers" : "leaves",
  );
  // Leaves share equally, and what a shorter one does not need goes to the longer ones.
  leaves.sort((a, b) => a.node.attributes.message.length - b.node.attributes.message.length);
  for (const [index, leaf] of leaves.entries()) {
    extendMessage(leaf, Math.floor(remainingBytes / (leaves.length - index)));
  }
  for (const wrapper of wrappers) extendMessage(wrapper, remainingBytes);
}
