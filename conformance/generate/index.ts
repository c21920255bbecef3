import type { Case } from "../cases.ts";
import { malformed, unformatted, wellFormed } from "./formats.ts";
import { port } from "./ports.ts";
import { program } from "./programs.ts";
import { Random } from "./random.ts";
import { tree } from "./trees.ts";

export { exhaustive } from "./formats.ts";
export { standardTrees } from "./trees.ts";

const shares: [(r: Random) => Case, number][] = [
  [wellFormed, 11],
  [malformed, 5],
  [unformatted, 1],
  [tree, 3],
  [program, 1],
  [port, 1],
];

export function randomCases(seed: number, count: number): Case[] {
  const r = new Random(seed);
  const makers = shares.flatMap(([make, share]) => Array<typeof make>(share).fill(make));
  return Array.from({ length: count }, () => r.pick(makers)(r));
}
