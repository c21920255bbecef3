// Writes src/fmt/verbs/printable-table.ts from what the installed Go considers printable.

import { writeFileSync } from "node:fs";
import { askGo } from "./go.ts";

const reply = askGo([["printable"]])[0]?.[1] ?? "";
const { unicode, runs } = JSON.parse(reply) as { unicode: string; runs: number[] };

const lines = runs.join(" ").replace(/(.{1,100})( |$)/g, "$1\n");

writeFileSync(
  new URL("../src/fmt/verbs/printable-table.ts", import.meta.url),
  `// Written by \`npm run conformance:record\`.

/**
 * The lengths of the alternating runs of unprintable and printable code points in Go (Unicode
 * ${unicode}). As a string, they cost less at import than an array would.
 */
export const runLengths = \`
${lines}\`;
`,
);
