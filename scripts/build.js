// Builds dist/esm and dist/cjs, each with its declarations, and dist/node, which uses those of esm.

import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { findPackageJSON } from "node:module";
import { bundleCjs, bundleEsm } from "./bundle.js";

rmSync("dist", { recursive: true, force: true });
const tsc = findPackageJSON("@typescript/native", import.meta.url).replace(
  /package\.json$/,
  "bin/tsc",
);
const options = ["--project", "tsconfig.build.json", "--outDir", "dist/esm"];
execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
cpSync("dist/esm", "dist/cjs", { recursive: true });
await bundleEsm("dist");
await bundleCjs("dist");
