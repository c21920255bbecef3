// Identifies a declaration by its package and name. It uses the declaration's file path, so the name
// under which it is imported does not matter.

import ts from "typescript";

const libraryPathPattern =
  /^(.*)\/(?:src|dist\/(?:esm|cjs))\/(errors|fmt|std|builtin|errwrap|pkg|wire|internal)\/.+$/;
/** The directory of errorf, such as "fmt", that contains each file. Undefined for other files. */
const libraryDirectories = new WeakMap<ts.SourceFile, string | undefined>();

const packageNames = new Map<string, unknown>();

/** Returns the name in the package.json in `directory`, if there is one. */
function readPackageName(directory: string): unknown {
  if (!packageNames.has(directory)) {
    const manifest = ts.sys.readFile(`${directory}/package.json`) ?? "{}";
    packageNames.set(directory, (JSON.parse(manifest) as { name?: unknown }).name);
  }
  return packageNames.get(directory);
}

/** Returns the name of the installed package that has `declaration`, or "" if none has. */
export function getPackageName(declaration: ts.Node): string {
  const { fileName } = declaration.getSourceFile();
  const [root, directoryName = ""] = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(fileName) ?? [];
  // A package that is installed under an alias has its real name only in its package.json.
  const name = root && readPackageName(root);
  return typeof name === "string" ? name : directoryName;
}

/** Returns a name such as "fmt.Errorf" if `declaration` is one of errorf's. */
export function getLibraryName(declaration: ts.Node | undefined): string | undefined {
  if (!declaration) return undefined;
  const file = declaration.getSourceFile();
  if (!libraryDirectories.has(file)) {
    const [, root, directory] = libraryPathPattern.exec(file.fileName) ?? [];
    libraryDirectories.set(
      file,
      root !== undefined && readPackageName(root) === "errorf" ? directory : undefined,
    );
  }
  const directory = libraryDirectories.get(file);
  return directory && `${directory}.${getDeclaredName(declaration)}`;
}

/**
 * Returns the name of a declaration, or if it has none, of the variable or property that contains it.
 */
export function getDeclaredName(declaration: ts.Node): string {
  const getNameNode = (node: ts.Node) => (node as ts.NamedDeclaration).name;
  const named = ts.findAncestor(declaration, (node) => getNameNode(node) !== undefined);
  const found = named && getNameNode(named);
  if (!found) return "";
  // A quoted or computed name is given as it is written, as in `[Symbol.dispose]`.
  return ts.isMemberName(found) ? found.text : found.getText();
}

/** Returns the name of a function after that of its class, interface or module: "Owner.name". */
export function getQualifiedName(declaration: ts.Node): string {
  return `${getDeclaredName(declaration.parent)}.${getDeclaredName(declaration)}`;
}
