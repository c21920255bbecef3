// Turns a payload back into errors.

import type { ErrorNode } from "../../internal/protocol/node.ts";
import { mapReferences, type Node } from "../format/schema.ts";
import type { Table } from "../table.ts";
import { constructError } from "./construct.ts";
import type { Origin } from "./origin.ts";
import { createRepetitionGuard, hideObjectFields } from "./repetition.ts";
import { isJoinNode, listWrappedValues } from "./report-hints.ts";
import { validatePayload } from "./validate.ts";

/** Returns the error of node 0. Throws if `data` is malformed, or has over `maxValues` JSON values. */
export function decodePayload(data: unknown, table: Table, maxValues: number): Error {
  const nodes = validatePayload(data, maxValues);
  const errs = new Array<ErrorNode>(nodes.length);
  const isOversized = createRepetitionGuard(nodes);
  // References point forward, so the children of a node are constructed before it.
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index] as Node;
    const sentinel = node.sentinel !== undefined && table.sentinelByName.get(node.sentinel);
    if (sentinel) {
      errs[index] = sentinel.value;
      continue;
    }
    const origin: Origin = {
      facts: node,
      links: mapReferences(node, (target) => errs[target] as Error),
      table,
    };
    origin.wrappedValues = listWrappedValues(origin);
    origin.isJoin = isJoinNode(origin);
    const err = (errs[index] = constructError(origin));
    if (isOversized?.(node, index)) hideObjectFields(err);
  }
  return errs[0] as Error;
}
