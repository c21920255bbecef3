import { nodeKinds, type Case, type Node } from "../cases.ts";
import { standardErrors } from "../evaluate/trees.ts";
import type { Random } from "./random.ts";

const standardNames = [...standardErrors.keys()];
const words = ["a", "no", "disk", "closed", "50% é", "two\nlines", '"q"'];

function errorfFormat(r: Random, operands: number): string {
  const index = (): string => (r.oneIn(4) ? `[${1 + r.below(operands + 1)}]` : "");
  const count = operands + (r.oneIn(6) ? r.below(3) - 1 : 0);
  return (
    Array.from({ length: count }, () => `%${index()}${r.pick("wwwwvsq")}`).join(": ") || "plain"
  );
}

export function tree(r: Random): Case {
  const kinds = r.oneIn(3) ? nodeKinds : nodeKinds.filter((kind) => !kind.startsWith("pkg."));
  const nodes: Node[] = [];
  for (let left = 1 + r.below(9); left > 0; left--) {
    const kind = r.oneIn(3) ? r.pick(["Errorf", "Errorf", "Join"] as const) : r.pick(kinds);
    const ref = (): number | null =>
      nodes.length === 0 || r.oneIn(8)
        ? null
        : r.oneIn(2)
          ? nodes.length - 1
          : r.below(nodes.length);
    const refs = r.oneIn(12) ? [] : [ref(), ...r.several(r.below(3), ref)];
    const text =
      kind === "Errorf"
        ? errorfFormat(r, refs.length)
        : r.pick(kind === "standard" ? standardNames : words);
    nodes.push([kind, text, refs]);
  }
  return ["tree", nodes];
}

/** Returns a tree for each standard error, which compares it with all the others. */
export function standardTrees(): Case[] {
  const nodes = standardNames.map((name): Node => ["standard", name, []]);
  return nodes.map((node) => ["tree", [...nodes, node]]);
}
