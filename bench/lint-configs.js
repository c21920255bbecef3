// Usage: node lint-configs.js <project> <a release's version> <its built source>

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Linter } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { here } from "./table.js";

async function configsIn(root) {
  const { default: plugin } = await import(pathToFileURL(join(root, "dist/esm/eslint/index.js")));
  return plugin.configs;
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/**
 * Returns the CPU seconds that each config takes on the project in `cwd`. The configs take turns
 * file by file, so that a slow spell of the machine falls on all of them. Each has its own program,
 * so that none gains from the types that another has made the compiler work out.
 */
function measure(cwd, configs) {
  const { config } = ts.readConfigFile(join(cwd, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, cwd);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => cwd };
  const runs = Object.entries(configs).map(([name, rules]) => {
    const program = ts.createProgram(fileNames, options, host);
    program.getTypeChecker();
    const languageOptions = { parser: tseslint.parser, parserOptions: { programs: [program] } };
    return { name, config: { ...rules, files: ["**/*.ts"], languageOptions }, seconds: 0 };
  });

  const linter = new Linter({ cwd });
  for (const [i, filename] of fileNames.entries()) {
    const code = ts.sys.readFile(filename);
    const first = i % runs.length;
    for (const run of [...runs.slice(first), ...runs.slice(0, first)]) {
      const start = cpuSeconds();
      const messages = linter.verify(code, run.config, { filename, allowInlineConfig: false });
      run.seconds += cpuSeconds() - start;
      const failure = messages.find(({ ruleId }) => !ruleId);
      if (failure) throw new Error(`bench: cannot lint ${filename}: ${failure.message}`);
    }
  }
  return runs;
}

const [project, version, source] = process.argv.slice(2);
const released = await configsIn(source);
const [none, ...runs] = measure(project, {
  "no rules": {},
  [`recommended in ${version}`]: released.recommended,
  [`strict in ${version}`]: released.strict,
  ...(await configsIn(here(".."))),
});

for (const { name, seconds } of runs) {
  const inRules = seconds - none.seconds;
  console.log(`  ${name.padEnd(24)}${seconds.toFixed(1)}, ${inRules.toFixed(1)} in the rules`);
}
