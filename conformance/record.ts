// Records Go's answers for the tests that run without Go.

import { writeFileSync } from "node:fs";
import { examples } from "./examples.ts";
import { randomCases } from "./generate/index.ts";
import { askGo, goRun } from "./go.ts";

const rows = askGo(randomCases(2, 3500)).map((row) => JSON.stringify(row));
writeFileSync(new URL("sample.json", import.meta.url), `[\n${rows.join(",\n")}\n]\n`);

for (const name of examples) {
  writeFileSync(
    new URL(`../examples/${name}/output.txt`, import.meta.url),
    goRun(`examples/${name}`),
  );
}
