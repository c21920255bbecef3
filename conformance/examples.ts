import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The directories of examples/ that have one program in Go and in TypeScript. */
export const examples: string[] = readdirSync(`${root}/examples`, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== "recipes")
  .map((entry) => entry.name);

/** Runs the TypeScript side of an example. */
export function runExample(
  name: string,
  ...own: string[]
): {
  status: number | null;
  stdout: string;
  stderr: string;
} {
  const args = [`examples/${name}/main.ts`, ...own];
  return spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
}
