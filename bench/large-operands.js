// The time that fmt takes on large operands. Each case runs in a process with a 256 MB heap.
// Usage, for one case: node large-operands.js <input> <format>

import { execFileSync } from "node:child_process";
import { createCipheriv } from "node:crypto";
import { Sprintf } from "../dist/node/fmt/index.js";
import { read } from "./inputs.js";
import { median, summary } from "./table.js";

const byteCount = 20_000_000;
const roundCount = 5;

/** Returns `count` posts, each of which shares a reference with each of `count` tags. */
function createGraph(count) {
  const tags = Array.from({ length: count }, (_, id) => ({ id, posts: [] }));
  const posts = Array.from({ length: count }, (_, id) => ({ id, tags: [...tags] }));
  for (const tag of tags) tag.posts.push(...posts);
  return posts;
}

const inputs = {
  "ASCII bytes": () => Buffer.alloc(byteCount, 'GET /index.html "ok" 200 in 12 ms, from cache\n'),
  "UTF-8 bytes": () => Buffer.alloc(byteCount, "naïve 世界 😀 "),
  "random bytes": () =>
    createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(
      Buffer.alloc(byteCount),
    ),
  string: () => inputs["ASCII bytes"]().toString(),
  "6 posts and 6 tags": () => createGraph(6),
  "600 posts and 600 tags": () => createGraph(600),
};

const cases = [
  ["ASCII bytes", ["%.20s", "%.64q", "%s", "%q", "%x", "%X", "% x", "%v"]],
  ["UTF-8 bytes", ["%s", "%q"]],
  ["random bytes", ["%s", "%q", "%x", "% x"]],
  ["string", ["%.20s", "%.64x", "%q", "%x"]],
  ["6 posts and 6 tags", ["%v"]],
  ["600 posts and 600 tags", ["%v"]],
];

function timeCall(produceText) {
  const start = process.cpuUsage();
  const { length } = read(produceText());
  const { user, system } = process.cpuUsage(start);
  return { time: (user + system) / 1000, length };
}

function measureCase(inputName, format) {
  const operand = inputs[inputName]();
  const reference = Buffer.alloc(byteCount, "a");
  return Array.from({ length: roundCount }, () => {
    const baseline = timeCall(() => reference.toString("hex"));
    const { time, length } = timeCall(() => Sprintf(format, operand));
    return { time, length, ratio: time / baseline.time };
  });
}

export function largeOperands() {
  console.log(
    '\n| Operand | Format | Characters | CPU time, ms | Ratio to `toString("hex")` of 20 MB |',
  );
  console.log("| --- | --- | --: | --: | --: |");
  for (const [inputName, formats] of cases) {
    for (const format of formats) {
      const args = ["--max-old-space-size=256", import.meta.filename, inputName, format];
      const rounds = JSON.parse(execFileSync(process.execPath, args));
      const time = summary(rounds.map((round) => round.time));
      const ratio = median(rounds.map((round) => round.ratio)).toFixed(2);
      console.log(`| ${inputName} | \`${format}\` | ${rounds[0].length} | ${time} | ${ratio} |`);
    }
  }
}

if (import.meta.main) console.log(JSON.stringify(measureCase(...process.argv.slice(2))));
