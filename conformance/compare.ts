// Compares the library with live Go. Usage: node conformance/compare.ts [seed] [count]

import { mismatches } from "./evaluate/index.ts";
import { exhaustive, randomCases, standardTrees } from "./generate/index.ts";
import { askGo } from "./go.ts";

const [seed = 1, count = 250_000] = process.argv.slice(2).map(Number);
if (!Number.isInteger(seed) || !Number.isInteger(count)) {
  throw new TypeError("conformance: the seed and the count must be integers");
}

const cases = [...randomCases(seed, count), ...standardTrees(), ...exhaustive()];
const failures = await mismatches(askGo(cases));

for (const failure of failures.sort((a, b) => a.length - b.length).slice(0, 20))
  console.error(failure);
console.log(`conformance: ${cases.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
