import { execFileSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** Runs a command and returns its output. A failure's message has both of its streams. */
export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (failure) {
    throw new Error(`${failure.message}\n${failure.stdout}`, { cause: failure });
  }
}

export function scratchFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), "errorf-")));
}

/** Makes a project in `folder` that has installed `specs`. */
export function project(folder, ...specs) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specs);
  return folder;
}

/**
 * Packs the package and installs it in `app`, outside the checkout. The project also sees the
 * packages in the folder `tools`. The caller removes `scratch`.
 */
export function installPacked(tools) {
  const scratch = scratchFolder();
  run(".", "npm", "pack", "--pack-destination", scratch);
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const tarball = join(scratch, `errorf-${version}.tgz`);
  const app = project(join(scratch, "app"), tarball);
  symlinkSync(resolve(tools), join(scratch, "node_modules"), "junction");
  return { scratch, tarball, app };
}
