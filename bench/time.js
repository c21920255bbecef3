// Times the cases of one group in turns, and prints as JSON the nanoseconds of each in each round.
// Usage: node time.js <group>

import { groups } from "./groups.js";

const rounds = 15;
const roundMilliseconds = 25;
/** Results stay alive for a while, as in a real program, and so cannot be optimised away. */
const kept = Array(1024).fill(null);

function callFrom(depth, operation, batch) {
  if (depth > 0) return callFrom(depth - 1, operation, batch) + 1;
  for (let i = 0; i < batch; i++) kept[i] = operation(i);
  return 0;
}

/** `batch` is the number of calls between two reads of the clock. */
function timeRound({ run, batch = 1000, around = (work) => work() }) {
  return around(() => {
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < roundMilliseconds; calls += batch) callFrom(12, run, batch);
    return ((performance.now() - start) * 1e6) / calls;
  });
}

const cases = Object.entries(await groups[process.argv[2]]()).map(([name, it]) => [
  name,
  typeof it === "function" ? { run: it } : it,
]);
const times = Object.fromEntries(cases.map(([name]) => [name, []]));
// The first rounds warm up. The slower cases reach their steady state after about 10,000 calls.
for (let round = -10; round < rounds; round++) {
  for (const [name, it] of cases) {
    const time = timeRound(it);
    if (round >= 0) times[name].push(time);
  }
}
console.log(JSON.stringify(times));
