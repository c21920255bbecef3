// Runs every operation on every failure, with whichever errorf is installed, and prints JSON.

import { failures } from "./failures.js";
import { operations } from "./operations.js";

async function settled(fn) {
  try {
    return await fn();
  } catch (thrown) {
    return thrown;
  }
}

const rows = [];
for (const [failure, make] of Object.entries(failures)) {
  for (const [operation, run] of Object.entries(operations)) {
    rows.push({ failure, operation, result: await run(await settled(make)) });
  }
}
console.log(JSON.stringify(rows));
