// The cost of refusing an `Unwrap` that never ends. Each case runs in a process with a 256 MB heap.
// Usage, for one case: node endless.js <function>

import { execFileSync } from "node:child_process";
import { errors, io, Try } from "../dist/node/index.js";

class EndlessError extends Error {
  Unwrap() {
    return new EndlessError("again");
  }
}

const operations = { Is: (err) => errors.Is(err, io.EOF), Report: errors.Report };

function measureRefusal(name) {
  const start = performance.now();
  const outcome = String(Try(() => operations[name](new EndlessError("first"))));
  if (!outcome.includes("exceeds the limit")) throw new Error(`${name} gave no refusal`);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  return `| \`${name}\` | ${seconds} | ${Math.round(process.resourceUsage().maxRSS / 1000)} |`;
}

export function endless() {
  console.log(
    "\n| An endless `Unwrap` | Seconds | Peak memory of the process, MB |\n| --- | --: | --: |",
  );
  for (const name of Object.keys(operations)) {
    const args = ["--max-old-space-size=256", import.meta.filename, name];
    execFileSync(process.execPath, args, { stdio: "inherit" });
  }
}

if (import.meta.main) console.log(measureRefusal(process.argv[2]));
