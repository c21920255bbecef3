// Holds the output of each TypeScript example to that of its live Go twin.

import { examples, runExample } from "./examples.ts";
import { goRun } from "./go.ts";

let [passed, failed] = [0, 0];

function compare(name: string, want: string, got: ReturnType<typeof runExample>): void {
  if (got.status === 0 && got.stdout === want) {
    passed++;
    return;
  }
  console.error(`${name}\nGo:\n${want}\nerrorf:\n${got.stdout}${got.stderr}`);
  failed++;
}

for (const name of examples) compare(name, goRun(`examples/${name}`), runExample(name));

// The two sides of the wire example also call each other.
const alone = goRun("examples/wire");
compare("wire, calling Go", alone, runExample("wire", "go", "run", "-C", "examples/wire", "."));
const server = [process.execPath, "main.ts"];
const stdout = goRun("examples/wire", "", server);
compare("wire, called by Go", alone, { status: 0, stdout, stderr: "" });

console.log(`twins: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
