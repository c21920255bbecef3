import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs `go run` on a package, given by its path from the project's root. */
export function goRun(path: string, input = "", args: string[] = []): string {
  const cwd = fileURLToPath(new URL(`../${path}`, import.meta.url));
  return execFileSync("go", ["run", ".", ...args], {
    cwd,
    input,
    stdio: "pipe",
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
}

/** Pairs each case with the oracle's answer. */
export function askGo<C>(cases: C[]): [C, string][] {
  const input = cases.map((c) => JSON.stringify(c)).join("\n");
  const lines = goRun("conformance/oracle", input).split("\n");
  return cases.map((c, i) => [c, JSON.parse(lines[i] ?? "") as string]);
}
