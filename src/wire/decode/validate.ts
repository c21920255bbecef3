// Validates a payload, and copies its nodes so that later changes to it affect no decoded error.

import { isError } from "../../internal/protocol/guards.ts";
import { formatArgument } from "../../internal/output/format-argument.ts";
import { isRecord, type Json } from "../format/json.ts";
import { isKnownMember, memberTypes } from "../format/members.ts";
import { maxDepth, maxNodes, type Node } from "../format/schema.ts";

interface CopyContext {
  readonly maxValues: number;
  /** Without a limit, objects that are shared in memory could take exponential time. */
  valueCount: number;
  nodeIndex: number;
}

/** Returns a copy of the nodes of `data`. Throws if it is malformed, or has over `maxValues` values. */
export function validatePayload(data: unknown, maxValues: number): Node[] {
  if (typeof data === "string") throw new Error("data is a string; parse it first");
  if (!isRecord(data)) throw new Error(`data must be an object, got ${formatArgument(data)}`);
  const { errorf: version, nodes } = data;
  if (version !== 1)
    throw new Error(`the version in errorf must be 1, got ${formatArgument(version)}`);
  if (!Array.isArray(nodes)) throw new Error(`nodes must be a list, got ${formatArgument(nodes)}`);
  if (nodes.length === 0) throw new Error("nodes.length is 0; the minimum is 1");
  if (nodes.length > maxNodes)
    throw new Error(`nodes.length is ${nodes.length}; the maximum is ${maxNodes}`);
  const context: CopyContext = { maxValues, valueCount: 0, nodeIndex: 0 };
  const copies: Node[] = [];
  for (const node of nodes) context.nodeIndex = copies.push(validateNode(node, context));
  validateReferences(copies);
  return copies;
}

function validateNode(data: unknown, context: CopyContext): Node {
  // The node and its `fields` are two levels.
  const node = copyJson(data, maxDepth + 2, context);
  if (!isRecord(node))
    throw createNodeError(context.nodeIndex, ` must be an object, got ${formatArgument(node)}`);
  if (node.message === undefined) throw createNodeError(context.nodeIndex, ".message is missing");
  for (const key of Object.keys(node)) {
    if (!isKnownMember(key)) continue;
    const [description, isValid] = memberTypes[key];
    if (isValid(node[key])) continue;
    throw createNodeError(
      context.nodeIndex,
      `.${key} must be ${description}, got ${formatArgument(node[key])}`,
    );
  }
  return node as unknown as Node;
}

/** Returns a copy of `value` without any `__proto__` key. Throws unless it is JSON within the limits. */
function copyJson(value: unknown, remainingDepth: number, context: CopyContext): Json {
  if (++context.valueCount > context.maxValues) {
    throw new Error(`nodes has more than the maximum of ${context.maxValues} values`);
  }
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (!Array.isArray(value) && (!isRecord(value) || isError(value))) {
    throw createNodeError(
      context.nodeIndex,
      ` contains ${formatArgument(value)}, which is not JSON`,
    );
  }
  if (remainingDepth === 0) {
    throw createNodeError(
      context.nodeIndex,
      ` has a field that exceeds the maximum depth of ${maxDepth}`,
    );
  }
  if (Array.isArray(value)) {
    const items: Json[] = [];
    for (const item of value) items.push(copyJson(item, remainingDepth - 1, context));
    return items;
  }
  const copy: Record<string, Json> = {};
  for (const key of Object.keys(value)) {
    const member = value[key];
    if (member !== undefined && key !== "__proto__")
      copy[key] = copyJson(member, remainingDepth - 1, context);
  }
  return copy;
}

/** Throws unless the references form a tree in which each node comes after its parent. */
function validateReferences(nodes: Node[]): void {
  const parents = new Array<number | undefined>(nodes.length);
  for (const [index, { cause, errors, refs }] of nodes.entries()) {
    if (index > 0 && parents[index] === undefined) throw createNodeError(index, " has no parent");
    const wrapped = errors ?? (cause === undefined ? [] : [cause]);
    if (errors && new Set(errors).size < errors.length)
      throw createNodeError(index, ".errors has a duplicate index");
    if (cause !== undefined && !wrapped.includes(cause)) {
      throw createNodeError(index, `.cause is ${cause}, which is not in its errors`);
    }
    for (const child of refs ? wrapped.concat(Object.values(refs).flat()) : wrapped) {
      if (child <= index || child >= nodes.length) {
        throw createNodeError(index, ` refers to ${child}, which is not the index of a later node`);
      }
      const parent = (parents[child] ??= index);
      if (parent !== index)
        throw createNodeError(index, ` refers to ${child}, whose parent is nodes[${parent}]`);
    }
  }
}

function createNodeError(index: number, suffix: string): Error {
  return new Error(`nodes[${index}]${suffix}`);
}
