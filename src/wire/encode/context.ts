// The state of one call of `Encode`.

import type { ErrorNode } from "../../internal/protocol/node.ts";
import type { Attributes, References } from "../format/schema.ts";
import type { Table } from "../table.ts";
import { getShortLimit } from "./size.ts";

export interface EncodeSettings {
  readonly table: Table;
  readonly stacks: boolean;
  readonly maxBytes: number;
}

export interface EncodeContext extends EncodeSettings {
  /** The errors from the root down to the current one. A reference to one of them is a cycle. */
  readonly path: Set<ErrorNode>;
  /**
   * How much more may be read of messages, and of large fields. Many errors can share one text or
   * object in memory, so reading it for each could take quadratic time. The budget starts far above
   * what fits in a payload.
   */
  readonly readBudget: { text: number; fields: number };
  /** The joins that have been replaced by their members, or undefined to keep joins nested. */
  readonly inlinedJoins: Set<ErrorNode> | undefined;
  /** Whether a `Join` has been kept nested in another. */
  hasNestedJoin: boolean;
}

/** The node of an error before truncation. `lost` names the parts that cannot be sent. */
export interface EncodedNode {
  attributes: Attributes;
  references: References<ErrorNode>;
  lost: string[];
}

/** Returns how many values, and how many characters, of one field may be read. */
export function getFieldLimit({ maxBytes, readBudget }: EncodeContext): number {
  return readBudget.fields > 0 ? maxBytes : getShortLimit(maxBytes);
}
