import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { findPackageJSON } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "./table.js";

const tsc = join(dirname(findPackageJSON("@typescript/native", import.meta.url)), "bin/tsc");
const library = fileURLToPath(new URL("../dist/esm/fmt/index.js", import.meta.url));
const calls = 2000;
// Every format is distinct. In the second set its directives are too, so the compiler can reuse nothing.
const sets = {
  "distinct texts": (i) => [`(${i})`, ""],
  "distinct directives": (i) => ["", i + 1],
};
const shapes = [
  (text, width) => `Errorf("user %${width}d: %w ${text}", n, err);`,
  (text, width) => `Errorf("open %${width}q: code %03d: %w ${text}", text, n, err);`,
  (text, width) => `Errorf("%-8s|%6.2f|%${width}x|%v ${text}", text, n, text, err);`,
  (text, width) => `Errorf("%${width}[2]s %[1]d %[3]w ${text}", n, text, err);`,
];

function measureCheckTime(dir, head, vary) {
  const body = Array.from({ length: calls }, (_, i) => shapes[i % shapes.length](...vary(i)));
  writeFileSync(
    join(dir, "calls.ts"),
    [head, "declare const n: number, text: string, err: Error | null;", ...body].join("\n"),
  );
  const args = [
    tsc,
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--lib",
    "es2022",
    "--diagnostics",
    "calls.ts",
  ];
  const time = () =>
    Number(/Check time:\s+([\d.]+)s/.exec(execFileSync(process.execPath, args, { cwd: dir }))[1]);
  return Math.round(median(Array.from({ length: 7 }, time)) * 1000);
}

export function compiler() {
  const dir = mkdtempSync(join(tmpdir(), "errorf-bench-"));
  try {
    console.log(`\ncompiler: TypeScript 7, ${calls} calls, checked and unchecked`);
    for (const [name, vary] of Object.entries(sets)) {
      const [checked, unchecked] = [
        `import { Errorf } from ${JSON.stringify(library)};`,
        "export declare function Errorf(format: string, ...args: unknown[]): Error;",
      ].map((head) => measureCheckTime(dir, head, vary));
      const each = ((checked - unchecked) / calls).toFixed(2);
      console.log(`  ${name.padEnd(24)}${checked} ms, ${unchecked} ms: ${each} ms a call`);
    }
  } finally {
    rmSync(dir, { recursive: true });
  }
}
