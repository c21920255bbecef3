// Bundles the sources: a file for each subpath, and the chunks that they share. Few files load fast,
// and the chunks give all subpaths the same sentinels and settings.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { rolldown } from "rolldown";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.values(exports).flatMap((to) => /esm\/(.*)\.js/.exec(to.import)?.[1] ?? []);
const entries = Object.fromEntries(names.map((name) => [name, resolve(`src/${name}.ts`)]));

/**
 * Leaves `export * as errors` and its like as they are written. Bundled, a namespace would be a plain
 * object, of which users' bundlers can drop nothing.
 */
const keepNamespaces = {
  name: "keep-namespaces",
  resolveId(path, importer) {
    if (importer !== entries.index && importer !== resolve("src/wire/table.ts")) return null;
    const target = resolve(dirname(importer), path);
    const isEntry = Object.values(entries).includes(target);
    return isEntry ? { id: path.replace(/ts$/, "js"), external: true } : null;
  },
};

const core = { name: "core", test: /src[\\/](internal|errors|fmt|std|errwrap)[\\/]/ };
/** Bundlers drop these two whole, where they could not pick them out of the core. */
const separateChunks = [
  { name: "paths", test: /file-errors\.ts$/ },
  { name: "base", test: /[\\/](base|base-stack|inspection-view)\.ts$/ },
];

/**
 * Writes all but ASCII as escapes. A page that declares no charset reads other bytes as Latin-1, which
 * garbles a string and can make a regular expression a syntax error.
 */
const asciiOnly = {
  name: "ascii-only",
  generateBundle(_, files) {
    const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(files))
      file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
  },
};

async function bundle(input, output) {
  const build = await rolldown({ makeAbsoluteExternalsRelative: false, ...input });
  await build.write({ comments: { jsdoc: false }, plugins: [asciiOnly], ...output });
}

function bundleSources(directory, format, groups, plugins, input = entries) {
  const external = ["eslint", "typescript"];
  return bundle(
    { input, plugins, external, preserveEntrySignatures: "allow-extension" },
    {
      format,
      dir: directory,
      chunkFileNames: "errorf-[name].js",
      codeSplitting: { groups, includeDependenciesRecursively: false },
      minifyInternalExports: false,
      exports: "named",
      esModule: true,
    },
  );
}

/**
 * Writes dist/esm, from which bundlers can drop what is unused, and dist/node, which is for runtimes.
 * Each file adds to the time of an import, so the root of dist/node loads only one chunk.
 */
export async function bundleEsm(dist) {
  await bundleSources(`${dist}/esm`, "esm", [...separateChunks, core], [keepNamespaces]);
  const runtimeEntries = Object.entries(entries).filter(([name]) => !name.startsWith("eslint"));
  await bundleSources(`${dist}/node`, "esm", [core], [], Object.fromEntries(runtimeEntries));
}

export async function bundleCjs(dist) {
  await bundleSources(`${dist}/cjs`, "cjs", [core], []);
  writeFileSync(`${dist}/cjs/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
}
