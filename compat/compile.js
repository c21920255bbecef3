// Compiles programs against the package that a project has installed.

import { execFile } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";

/** The path of `tsc` in each major version of TypeScript that the package supports. */
export const compilers = {
  6: resolve("node_modules/typescript/bin/tsc6"),
  7: resolve("node_modules/@typescript/native/bin/tsc"),
};

const settings = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: "out",
};

const exported = (lines) => lines.map((code, i) => `export const line${i} = ${code};`);

/**
 * Compiles `files`, an object of names and code, in the project `app`, declarations included.
 * Returns the `file`, `line` (from 0) and `text` of each complaint.
 */
export async function complaints(app, compiler, files, options = {}) {
  const folder = mkdtempSync(join(app, "compile-"));
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
  const config = { compilerOptions: { ...settings, ...options }, files: Object.keys(files) };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));

  const args = [compilers[compiler], "--pretty", "false"];
  const [failure, output] = await new Promise((done) => {
    execFile(process.execPath, args, { cwd: folder, maxBuffer: Infinity }, (...all) => done(all));
  });
  const found = (output.match(/^\S.*/gm) ?? []).map((report) => {
    const [, file, line, text] = /^(.*?)\((\d+),\d+\): error (.*)/.exec(report) ?? [];
    // After a fault in its settings or a syntax error (TS10xx, TS11xx), tsc checks no types.
    if (!Object.hasOwn(files, file) || /^TS1[01]\d\d:/.test(text)) throw new Error(report);
    return { file, line: line - 1, text };
  });
  if (failure && (failure.signal || found.length === 0)) throw failure;
  return found;
}

/**
 * Compiles a module that has `prelude` and exports each of `lines`, an expression each. Returns a map from each
 * line that is refused to the complaint.
 */
export async function refusedLines(app, compiler, prelude, lines, extension = "mts") {
  const code = [...exported(lines), prelude].join("\n");
  const found = await complaints(app, compiler, { [`main.${extension}`]: code });
  const inPrelude = found.find(({ line }) => line >= lines.length);
  if (inPrelude) throw new Error(`the prelude does not compile: ${inPrelude.text}`);
  const refused = new Map(found.map(({ line, text }) => [lines[line], text]));
  // TypeScript 7 checks declarations only once nothing else is wrong.
  if (refused.size === 0 || Number(compiler) < 7) return refused;
  const rest = lines.filter((line) => !refused.has(line));
  return new Map([...refused, ...(await refusedLines(app, compiler, prelude, rest, extension))]);
}

/**
 * Returns, for each of `lines`, the type of the `result` that it declares, as code.
 * It is undefined if the line does not compile.
 */
export function resultTypes(app, prelude, lines) {
  const path = join(mkdtempSync(join(app, "types-")), "main.mts");
  writeFileSync(path, [...exported(lines), prelude].join("\n"));
  const { options } = ts.convertCompilerOptionsFromJson(settings, app);
  const program = ts.createProgram([path], options);
  const [file, checker] = [program.getSourceFile(path), program.getTypeChecker()];
  const lineAt = (position) => file.getLineAndCharacterOfPosition(position).line;

  const types = lines.map(() => undefined);
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  (function visit(node) {
    if (ts.isVariableDeclaration(node) && node.name.getText() === "result") {
      const flags = NoTruncation | UseAliasDefinedOutsideCurrentScope;
      const type = checker.getTypeAtLocation(node.name);
      types[lineAt(node.getStart())] = checker.typeToString(type, undefined, flags);
    }
    ts.forEachChild(node, visit);
  })(file);
  for (const { start } of program.getSemanticDiagnostics(file)) types[lineAt(start)] = undefined;
  return types.slice(0, lines.length);
}
