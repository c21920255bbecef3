// The compiler program of the plugin's tests. Each sample is an in-memory file in it.

import { resolve } from "node:path";
import ts from "typescript";

const directory = resolve("test/eslint/fixture").replaceAll("\\", "/");
const { config } = ts.readConfigFile(`${directory}/tsconfig.json`, ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, directory);

const pathsByCode = new Map();
const codeByPath = new Map();
const sourceFiles = new Map();

function addFile(path, code) {
  pathsByCode.set(code, path);
  codeByPath.set(path, code);
}

/** Stubs of installed packages. compat tests the real ones. */
const packages = new Map([
  ["orm", `${directory}/node_modules/orm/index.d.ts`],
  ["fastify", `${directory}/node_modules/fastify/types/route.d.ts`],
]);
for (const [name, path] of packages) addFile(path, ts.sys.readFile(`${directory}/${name}.d.ts`));

const diskHost = ts.createCompilerHost(options);
diskHost.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
const cache = ts.createModuleResolutionCache(directory, diskHost.getCanonicalFileName, options);
const host = {
  ...diskHost,
  getModuleResolutionCache: () => cache,
  resolveModuleNameLiterals: (names, importer) =>
    names.map(({ text }) =>
      packages.has(text)
        ? { resolvedModule: { resolvedFileName: packages.get(text), extension: ".d.ts" } }
        : ts.resolveModuleName(text, importer, options, diskHost, cache),
    ),
  getSourceFile: (path, settings) =>
    sourceFiles.getOrInsertComputed(path, () =>
      ts.createSourceFile(path, codeByPath.get(path) ?? diskHost.readFile(path), settings),
    ),
};
let program;

/** Adds a sample and returns it. Adding it before any test runs saves rebuilding the program. */
export function addSample(code) {
  if (!pathsByCode.has(code)) addFile(`${directory}/${pathsByCode.size}.ts`, code);
  return code;
}

/** Returns the path of the file that contains `code`, and a program that includes it. */
export function compile(code) {
  const path = pathsByCode.get(addSample(code));
  if (!program?.getSourceFile(path))
    program = ts.createProgram([...pathsByCode.values()], options, host);
  return { path, program };
}

export function getCompilerErrors(code) {
  const { path, program } = compile(code);
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) => messageText.messageText ?? messageText,
  );
}
