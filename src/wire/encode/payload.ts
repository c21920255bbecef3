// Builds a payload from some of the nodes of a tree. The subtrees that are omitted under one parent
// are replaced by a placeholder, which names the sentinels that they match so that `Is` finds those.

import { getSafeText } from "../../internal/coerce/message.ts";
import { errorLimitMessage } from "../../internal/tree/traversal.ts";
import { mapReferences, type Attributes, type Node, type Payload } from "../format/schema.ts";
import type { Table } from "../table.ts";
import type { EncodeSettings } from "./context.ts";
import { measureJson, truncateText } from "./size.ts";
import type { Relation, Tree, TreeNode } from "./tree.ts";

/** A node of the tree, and the attributes to send for it. */
export interface SelectedNode {
  readonly node: TreeNode;
  readonly attributes: Attributes;
}

interface Placeholder {
  readonly names: Set<string>;
  isIncomplete: boolean;
}

/** Once a placeholder has this many names, it accepts only those that are in the codec's table. */
const maxUnknownNames = 1000;

/** `selected` starts with the root, and has each node's parent before the node. */
export function buildPayload(tree: Tree, selected: SelectedNode[], table: Table): Payload {
  const indexes = new Map<TreeNode | Placeholder, number>(selected.map(({ node }, i) => [node, i]));
  const placeholderByNode = createPlaceholders(tree, indexes, table);
  const placeholders: Node[] = [];
  const getIndex = (node: TreeNode): number => {
    const placeholder = placeholderByNode.get(node);
    if (placeholder && !indexes.has(placeholder)) {
      indexes.set(placeholder, selected.length + placeholders.length);
      placeholders.push(encodePlaceholder(placeholder));
    }
    return indexes.get(placeholder ?? node) as number;
  };
  const nodes = selected.map(({ node, attributes }): Node => {
    const references = mapReferences(node.references, getIndex);
    references.errors &&= [...new Set(references.errors)];
    return { ...attributes, ...references };
  });
  return { errorf: 1, nodes: nodes.concat(placeholders) };
}

/** Returns the placeholder that replaces each node that is not in `selected`. */
function createPlaceholders(
  tree: Tree,
  selected: { has(node: TreeNode): boolean },
  table: Table,
): Map<TreeNode, Placeholder> {
  const byNode = new Map<TreeNode, Placeholder>();
  const byParent = new Map<TreeNode | undefined, Partial<Record<Relation, Placeholder>>>();
  for (const node of tree.nodes.concat(tree.unvisited)) {
    if (selected.has(node)) continue;
    const { parent, relation, attributes } = node;
    let placeholder: Placeholder | undefined;
    if (!parent || selected.has(parent)) {
      const ofParent = byParent.get(parent) ?? {};
      placeholder = ofParent[relation] ??= { names: new Set(), isIncomplete: false };
      byParent.set(parent, ofParent);
    } else if (relation === "wrapped") {
      placeholder = byNode.get(parent);
    }
    if (!placeholder) continue; // It is in a field of an omitted error, where `Is` does not search.
    byNode.set(node, placeholder);
    placeholder.isIncomplete ||= tree.incomplete.has(node);
    const { names } = placeholder;
    if (attributes.sentinel !== undefined) addName(names, attributes.sentinel, table);
    for (const name of attributes.is ?? []) addName(names, name, table);
  }
  return byNode;
}

function addName(names: Set<string>, name: string, table: Table): void {
  if (names.size < maxUnknownNames || table.sentinelByName.has(name)) names.add(name);
}

function encodePlaceholder({ names, isIncomplete }: Placeholder): Node {
  const message = `wire: the rest did not fit${isIncomplete ? `; the ${errorLimitMessage}` : ""}`;
  return { message, ...(names.size > 0 && { is: [...names] }), lost: ["errors"] };
}

/**
 * Returns the payload for a tree whose root does not fit. It is one placeholder with as many names
 * as fit, those in the table first, and then as much of the root's text as fits.
 */
export function buildPlaceholderPayload(tree: Tree, { maxBytes, table }: EncodeSettings): Payload {
  const root = tree.nodes[0] as TreeNode;
  const names = [...(createPlaceholders(tree, new Set(), table).get(root)?.names ?? [])];
  const node = encodePlaceholder({ names: new Set(), isIncomplete: false });
  const payload: Payload = { errorf: 1, nodes: [node] };
  let remainingBytes = maxBytes - measureJson(payload) - '"is":[]'.length;
  for (const name of new Set([
    ...names.filter((name) => table.sentinelByName.has(name)),
    ...names,
  ])) {
    if ((remainingBytes -= measureJson(name) + 1) >= 0) (node.is ??= []).push(name);
  }
  remainingBytes = maxBytes - measureJson(payload) - " ()".length;
  if (remainingBytes >= 10) {
    node.message = `${truncateText(getSafeText(root.err), remainingBytes)} (${node.message})`;
  }
  return payload;
}
