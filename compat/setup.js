// Gives the tests a project that has the packed package, this folder's packages and programs/.

import { cpSync, rmSync } from "node:fs";
import { buildSync } from "esbuild";
import { installPacked } from "../test/support/consumer.ts";

export default function setup({ provide }) {
  const { scratch, tarball, app } = installPacked("compat/node_modules");
  cpSync("compat/programs", app, { recursive: true });
  buildSync({
    entryPoints: ["compat/programs/suite.js"],
    outdir: app,
    bundle: true,
    format: "esm",
    external: ["errorf"],
  });
  provide("scratch", scratch);
  provide("app", app);
  provide("tarball", tarball);
  return () => rmSync(scratch, { recursive: true });
}
