// Makes a deliberately altered copy of a release, to show that a comparison can fail.

import { cpSync, globSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Copies the release, and replaces `search` with `replacement` in its code and declarations. Returns
 * a project that depends on the copy. Throws if `search` does not occur.
 */
export function installMutant({ app, installed }, search, replacement) {
  const mutantApp = mkdtempSync(`${app}-mutant-`);
  const mutant = join(mutantApp, "node_modules/errorf");
  cpSync(join(app, "package.json"), join(mutantApp, "package.json"));
  cpSync(installed, mutant, { recursive: true });
  const paths = globSync("dist/**/*.{js,ts}", { cwd: mutant })
    .map((path) => join(mutant, path))
    .filter((path) => readFileSync(path, "utf8").includes(search));
  if (paths.length === 0) throw new Error(`no file in ${installed} contains ${search}`);
  for (const path of paths) {
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(search, replacement));
  }
  return mutantApp;
}
