import { resolve } from "node:path";
import ts from "typescript";

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
options.moduleDetection = ts.ModuleDetectionKind.Force;

/** The standard library and our sources are parsed once for all programs. */
const parsed = new Map();
const disk = ts.createCompilerHost(options);
disk.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;

/** Type-checks `files` with the project's settings. Returns each problem's file, line and text. */
export function diagnose(files) {
  for (const file of files) parsed.delete(file);
  const getSourceFile = (path, settings) =>
    parsed.get(path) ?? parsed.set(path, disk.getSourceFile(path, settings)).get(path);
  const program = ts.createProgram(files, options, { ...disk, getSourceFile });
  const problems = files
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]);
  return problems.map(({ file, start, messageText }) => ({
    file: resolve(file.fileName),
    line: file.getLineAndCharacterOfPosition(start).line,
    text: ts.flattenDiagnosticMessageText(messageText, "\n"),
  }));
}
