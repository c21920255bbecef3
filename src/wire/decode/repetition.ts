// Guards against a small payload that serializes as a huge text. The fields of a node may refer to
// another node many times, and `JSON.stringify` writes it each time. If that node does the same, the
// text grows exponentially.

import { isObject } from "../../internal/protocol/guards.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import type { Node } from "../format/schema.ts";

/**
 * Returns a predicate for the nodes that would serialize as over 16 times the size of the payload.
 * Call it on each node from the last to the first. Returns undefined if no reference is repeated.
 */
export function createRepetitionGuard(
  nodes: Node[],
): ((node: Node, index: number) => boolean) | undefined {
  if (!nodes.some((node) => node.refs)) return undefined;
  const targets = nodes.flatMap(listFieldTargets);
  if (new Set(targets).size === targets.length) return undefined;
  const maxSize = 16 * JSON.stringify(nodes).length;
  const sizes = new Map<number, number>();
  return (node, index) => {
    const ownSize = JSON.stringify(node).length;
    const size = listFieldTargets(node).reduce(
      (sum, target) => sum + (sizes.get(target) ?? 0),
      ownSize,
    );
    sizes.set(index, size > maxSize ? ownSize : size);
    return size > maxSize;
  };
}

function listFieldTargets({ refs }: Node): number[] {
  return refs ? Object.values(refs).flat() : [];
}

/** Hides the fields of `err` that hold objects from `JSON.stringify`. They can still be read. */
export function hideObjectFields(err: object): void {
  for (const key of Object.keys(err)) {
    if (callOrUndefined(() => isObject(Reflect.get(err, key))))
      Reflect.defineProperty(err, key, { enumerable: false });
  }
}
