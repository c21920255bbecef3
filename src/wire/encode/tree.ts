// Traverses an error in pre-order and encodes each error that it reaches. Traversal stops once the
// nodes cannot fit in a payload, however much they are truncated.

import type { ErrorNode } from "../../internal/protocol/node.ts";
import { getSourceObject } from "../../internal/tree/adapter.ts";
import { maxErrors } from "../../internal/tree/traversal.ts";
import { getOrigin } from "../decode/origin.ts";
import { mapReferences, maxNodes, type Attributes, type References } from "../format/schema.ts";
import type { Table } from "../table.ts";
import type { EncodeContext, EncodeSettings } from "./context.ts";
import { encodeNode } from "./node.ts";
import { getMatchedNames } from "./sentinels.ts";
import { getShortLimit } from "./size.ts";
import { getWrappedErrors } from "./wrapped-errors.ts";

/** Whether a parent wraps an error, or only has it in a field. */
export type Relation = "wrapped" | "field";

/** One occurrence of an error in the tree. An error that is wrapped twice has two. */
export interface TreeNode {
  readonly err: ErrorNode;
  readonly parent: TreeNode | undefined;
  readonly relation: Relation;
  /** Whether `Is` reaches this node from the root. It does not search fields. */
  readonly isSearched: boolean;
  attributes: Attributes;
  references: References<TreeNode>;
  /** Its index in `Tree.nodes`, or -1 if it is unvisited. */
  index: number;
}

export interface Tree {
  /** The encoded nodes, in pre-order. */
  readonly nodes: TreeNode[];
  /**
   * The subtrees that traversal did not reach, merged into one node for each parent and relation.
   * Such a node has only `is`, which names the sentinels that those subtrees match.
   */
  readonly unvisited: TreeNode[];
  /** The nodes of `unvisited` whose `is` may be incomplete, because the tree exceeds `maxErrors`. */
  readonly incomplete: ReadonlySet<TreeNode>;
  /** Whether some `Join` has a `Join` as a direct member. */
  readonly hasNestedJoin: boolean;
}

const allVisited: Pick<Tree, "unvisited" | "incomplete"> = {
  unvisited: [],
  incomplete: /* @__PURE__ */ new Set(),
};
const noAttributes: Attributes = { message: "" };
const noReferences: References<TreeNode> = {};

/**
 * Returns the tree of `root`. Unless `flattensJoins` is set, returns undefined as soon as the tree
 * is known both to have a nested `Join` and to be too large.
 */
export function encodeTree(
  root: ErrorNode,
  settings: EncodeSettings,
  flattensJoins: boolean,
): Tree | undefined {
  const { table, stacks, maxBytes } = settings;
  const context: EncodeContext = {
    table,
    stacks,
    maxBytes,
    path: new Set(),
    readBudget: { text: 32e6 + maxBytes, fields: 16 * maxBytes },
    inlinedJoins: flattensJoins ? new Set() : undefined,
    hasNestedJoin: false,
  };
  const nodes: TreeNode[] = [];
  const pending = [createTreeNode(root, undefined, "wrapped")];
  let minBytes = 0;
  let messageLength = 0;
  for (let node; minBytes < maxBytes && nodes.length < maxNodes && (node = pending.pop());) {
    for (let last = nodes.at(-1); last && last !== node.parent; last = last.parent) {
      context.path.delete(last.err);
    }
    context.path.add(node.err);
    const { attributes, references } = encodeNode(node.err, context);
    node.attributes = attributes;
    const children = addChildren(node, references);
    for (const child of children.reverse()) pending.push(child);
    node.index = nodes.push(node) - 1;
    if (!mayBeDuplicate(node)) minBytes += estimateMinBytes(node, maxBytes);
    messageLength += attributes.message.length;
    if (context.hasNestedJoin && messageLength > maxBytes) return undefined;
  }
  if (context.hasNestedJoin && pending.length > 0) return undefined;
  const { hasNestedJoin } = context;
  const { unvisited, incomplete } =
    pending.length > 0 ? mergeUnvisited(pending.reverse(), table) : allVisited;
  return { nodes, hasNestedJoin, unvisited, incomplete };
}

function createTreeNode(
  err: ErrorNode,
  parent: TreeNode | undefined,
  relation: Relation,
): TreeNode {
  const isSearched = relation === "wrapped" && (parent?.isSearched ?? true);
  return {
    err,
    parent,
    relation,
    isSearched,
    attributes: noAttributes,
    references: noReferences,
    index: -1,
  };
}

/**
 * Creates a node for each error that `parent` wraps, and for each other error in its fields. Sets
 * `parent.references`, and returns the new nodes.
 */
function addChildren(parent: TreeNode, { errors, cause, refs }: References<ErrorNode>): TreeNode[] {
  const children = (errors ?? (cause ? [cause] : [])).map((err) =>
    createTreeNode(err, parent, "wrapped"),
  );
  const references: References<TreeNode> = (parent.references = {});
  if (cause) references.cause = children.find((child) => child.err === cause);
  if (errors) references.errors = children.slice();
  if (!refs) return children;
  // A field refers to the first node of its error, if there is one.
  const nodeByError = new Map(children.toReversed().map((child) => [child.err, child]));
  references.refs = mapReferences({ refs }, (err) => {
    let child = nodeByError.get(err);
    if (!child) {
      child = createTreeNode(err, parent, "field");
      nodeByError.set(err, child);
      children.push(child);
    }
    return child;
  }).refs;
  return children;
}

/** Returns a lower bound for the size of `node` in a payload. */
function estimateMinBytes({ attributes, references }: TreeNode, maxBytes: number): number {
  const { message } = attributes;
  const referenceCount = references.refs ? Object.values(references.refs).flat().length : 0;
  const messageBytes = message.length > getShortLimit(maxBytes) ? 0 : message.length;
  return '{"message":""},'.length + messageBytes + 2 * referenceCount;
}

/**
 * Reports whether `node` has the form of a duplicate node: a leaf with little but a message, made
 * from an error-like object or decoded, whose parent has fields. See truncate.ts.
 */
export function mayBeDuplicate({ err, parent, attributes, references }: TreeNode): boolean {
  if (!parent?.attributes.fields || references.errors || references.cause || references.refs) {
    return false;
  }
  const hasMore = attributes.type ?? attributes.sentinel ?? attributes.fields ?? attributes.stack;
  return !hasMore && (getSourceObject(err) ?? getOrigin(err)) !== undefined;
}

/** Merges the `pending` nodes that share a parent and a relation, and collects their names. */
function mergeUnvisited(pending: TreeNode[], table: Table): Pick<Tree, "unvisited" | "incomplete"> {
  const unvisited: TreeNode[] = [];
  const incomplete = new Set<TreeNode>();
  // To keep the time linear, a shared error gives its names only to the first subtree that has it.
  // Errors in fields are tracked apart, since `Is` would miss names that were recorded only there.
  const [seenByIs, seenInFields] = [new Set<ErrorNode>(), new Set<ErrorNode>()];
  for (const [parent, children] of Map.groupBy(pending, (node) => node.parent as TreeNode)) {
    const replacements = new Map<TreeNode, TreeNode>();
    for (const siblings of Map.groupBy(children, (node) => node.relation).values()) {
      const merged = siblings[0] as TreeNode;
      const seen = merged.isSearched ? seenByIs : seenInFields;
      merged.attributes = { message: "", is: collectNames(siblings, seen, table) };
      unvisited.push(merged);
      if (seen.size >= maxErrors) incomplete.add(merged);
      for (const sibling of siblings) replacements.set(sibling, merged);
    }
    parent.references = mapReferences(parent.references, (node) => replacements.get(node) ?? node);
    parent.references.errors &&= [...new Set(parent.references.errors)];
  }
  return { unvisited, incomplete };
}

/** Returns the names of the sentinels that the trees of `roots` match. Skips the errors in `seen`. */
function collectNames(roots: TreeNode[], seen: Set<ErrorNode>, table: Table): string[] {
  const names = new Set<string>();
  const pending = roots.map((node) => node.err).reverse();
  for (let err; seen.size < maxErrors && (err = pending.pop());) {
    if (seen.has(err)) continue;
    seen.add(err);
    for (const name of getMatchedNames(err, table)) names.add(name);
    const { errors, cause } = getWrappedErrors(err);
    for (const child of errors ?? (cause ? [cause] : [])) pending.push(child);
  }
  return [...names];
}
