// Turns an error into a payload of at most `maxBytes`.

import type { ErrorNode } from "../../internal/protocol/node.ts";
import { mapReferences, type Payload } from "../format/schema.ts";
import type { EncodeSettings } from "./context.ts";
import { fitsInBytes } from "./size.ts";
import { encodeTree, type Tree } from "./tree.ts";
import { truncateTree } from "./truncate.ts";

/**
 * Sends the whole tree if it fits. Otherwise nested joins are flattened first: each repeats the
 * messages of all those below it, so their size is quadratic in the number of failures.
 */
export function encodeError(err: ErrorNode, settings: EncodeSettings): Payload {
  const tree = encodeTree(err, settings, false);
  const payload = tree && buildWholePayload(tree, settings);
  if (payload) return payload;
  if (tree && !tree.hasNestedJoin) return truncateTree(tree, settings);
  const flatTree = encodeTree(err, settings, true) as Tree;
  return buildWholePayload(flatTree, settings) ?? truncateTree(flatTree, settings);
}

/** Returns the payload with all of `tree`, or undefined if that exceeds `maxBytes`. */
function buildWholePayload(tree: Tree, { maxBytes }: EncodeSettings): Payload | undefined {
  // Adding up the lengths first avoids serializing messages that cannot fit.
  const messageLength = tree.nodes.reduce((sum, node) => sum + node.attributes.message.length, 0);
  if (tree.unvisited.length > 0 || messageLength > maxBytes) return undefined;
  const nodes = tree.nodes.map(({ attributes, references }) =>
    Object.assign(
      {},
      attributes,
      mapReferences(references, (child) => child.index),
    ),
  );
  const payload: Payload = { errorf: 1, nodes };
  return fitsInBytes(payload, maxBytes) ? payload : undefined;
}
