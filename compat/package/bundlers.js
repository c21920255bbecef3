// Bundles a program with each bundler, and then minifies them all alike.

import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { build as esbuild, transformSync } from "esbuild";
import { rollup } from "rollup";
import { build as vite } from "vite";
import webpack from "webpack";

const bundlers = {
  async esbuild(entry) {
    const options = { entryPoints: [entry], bundle: true, format: "esm", write: false };
    return (await esbuild(options)).outputFiles[0].text;
  },
  async Rollup(input) {
    const bundle = await rollup({ input, plugins: [nodeResolve()] });
    return (await bundle.generate({})).output[0].code;
  },
  async Vite(input) {
    const build = { write: false, rolldownOptions: { input } };
    return (await vite({ configFile: false, logLevel: "error", build })).output[0].code;
  },
  async webpack(entry) {
    const output = { path: `${entry}.out`, filename: "main.js" };
    await promisify(webpack)({ mode: "production", entry, output });
    return readFileSync(join(output.path, output.filename), "utf8");
  },
};

export const bundlerNames = Object.keys(bundlers);

/** `project` is a folder in which errorf is installed. */
export async function bundle(name, project, source, extension = "mjs") {
  const entry = join(mkdtempSync(join(project, "bundle-")), `main.${extension}`);
  writeFileSync(entry, source);
  return transformSync(await bundlers[name](entry), { minify: true, format: "esm" }).code;
}
