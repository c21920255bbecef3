// The sources of packages that do not use errorf, on which the lint plugin is tested and timed.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const packages = ["mongodb", "bson", "@trpc/server", "@trpc/client", "zod", "comlink"];

/** Makes a TypeScript project of the sources in the folder `cwd`, and returns its number of lines. */
export function copyOutsideCode(cwd) {
  for (const name of packages) {
    cpSync(join("compat/node_modules", name, "src"), join(cwd, name, "src"), { recursive: true });
  }
  const compilerOptions = { strict: true, module: "preserve", target: "esnext", types: ["node"] };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  return readdirSync(cwd, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .reduce((lines, name) => lines + readFileSync(join(cwd, name), "utf8").split("\n").length, 0);
}

/** Lints the `files` of the project in `cwd` with `config`. */
export function lintProject(cwd, config, files = "**/*.ts") {
  const parserOptions = {
    project: true,
    tsconfigRootDir: cwd,
    // Under CI=true, the parser otherwise resolves no imports in a file that is linted twice.
    disallowAutomaticSingleRunInference: true,
  };
  const languageOptions = { parser: tseslint.parser, parserOptions };
  const overrideConfig = { ...config, files: ["**/*.ts"], languageOptions };
  const options = { cwd, overrideConfigFile: true, overrideConfig, allowInlineConfig: false };
  return new ESLint(options).lintFiles([files]);
}
