import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleEsm } from "../../scripts/bundle.js";
import { scratchFolder } from "./consumer.ts";

/** Provides `project`, a folder in which "errorf" is the bundled sources. */
export default async function setup({ provide }) {
  const project = scratchFolder();
  const installed = join(project, "node_modules/errorf");
  await bundleEsm(join(installed, "dist"));
  cpSync("package.json", join(installed, "package.json"));
  provide("project", project);
  return () => rmSync(project, { recursive: true });
}
