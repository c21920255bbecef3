// Builds the last release from git history, for the tests and the benchmark to compare with.

import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";

const version = "0.6.0";
const commit = "0f491d055190f43a32a9cd17905c6e078b18122b";

const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd });

/**
 * Builds the last release of the checkout `repository` in a subdirectory of `scratch`, which the
 * caller removes. Calls with the same `scratch` share one build, even from different processes.
 *
 * Returns its `version` and three directories: its `source`, a project `app` that depends on it,
 * and the `installed` package in that project.
 */
export async function installLastRelease(scratch, repository = ".") {
  const directory = resolve(scratch, "last-release");
  const app = join(directory, "app");
  const release = {
    version,
    source: join(directory, "source"),
    app,
    installed: join(app, "node_modules/errorf"),
  };
  const [doneMarker, errorFile] = [join(directory, "done"), join(directory, "error")];

  // mkdirSync returns a path only to the caller that created the directory, so it acts as a lock.
  if (mkdirSync(directory, { recursive: true })) {
    try {
      await buildRelease(repository, release);
      mkdirSync(doneMarker);
    } catch (error) {
      writeFileSync(errorFile, error.message);
      throw error;
    }
  }
  while (!existsSync(doneMarker)) {
    if (existsSync(errorFile)) throw new Error(readFileSync(errorFile, "utf8"));
    await setTimeout(100);
  }
  return release;
}

async function buildRelease(repository, { source, app, installed }) {
  for (const path of [source, installed]) mkdirSync(path, { recursive: true });
  const archive = `${source}.tar`;
  await run(repository, "git", "archive", "-o", archive, commit).catch((cause) => {
    const advice = "in a shallow clone, run git fetch --unshallow";
    throw new Error(`cannot read release ${version} from git history; ${advice}`, { cause });
  });
  await run(source, "tar", "-xf", archive);

  // The checkout's tools build it, which saves an install.
  symlinkSync(resolve(repository, "node_modules"), join(source, "node_modules"), "junction");
  await run(source, "npm", "pack");
  const tarball = join(source, `errorf-${version}.tgz`);
  await run(installed, "tar", "-xzf", tarball, "--strip-components=1");
  writeFileSync(join(app, "package.json"), '{ "private": true, "type": "module" }');
}
