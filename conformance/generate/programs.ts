import type { Case, Step } from "../cases.ts";
import type { Random } from "./random.ts";

function steps(r: Random, depth: number, deferred: boolean): Step[] {
  const shared: (() => Step)[] = [
    () => ["log", r.below(100)],
    () => ["panic", r.pick(["boom", "bang", "", 0, 7, false])],
    () => (depth < 3 ? ["call", steps(r, depth + 1, false)] : ["log", depth]),
  ];
  const own: (() => Step)[] = deferred
    ? [() => ["recover"], () => ["recover"], () => ["add", 1 + r.below(9)]]
    : [
        () => ["return", r.below(100)],
        ...Array<() => Step>(4).fill(() => ["defer", steps(r, depth, true)]),
      ];
  return r.several(deferred ? 3 : 5, () => r.oneOf(...shared, ...own));
}

export function program(r: Random): Case {
  return ["program", steps(r, 0, false)];
}
