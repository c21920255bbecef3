// The peer dependencies allow any version, so that a project that does not use the plugin can have
// any ESLint or TypeScript. So the plugin checks the versions when it loads.

import { Linter } from "eslint";
import ts from "typescript";

const installCommand =
  "npm install --save-dev typescript@npm:@typescript/typescript6 " +
  "@typescript/native@npm:typescript@7 eslint@latest typescript-eslint@latest";

/** Throws unless the plugin supports the installed versions of ESLint and TypeScript. */
export function checkVersions(): void {
  // TypeScript 7 lacks the compiler API that typescript-eslint and this plugin use.
  if (parseInt(ts.version) === 6 && parseInt(Linter.version) >= 10) return;
  throw new Error(
    "errorf/eslint: needs ESLint 10 or later and the compiler API of TypeScript 6, " +
      `but found ESLint ${Linter.version} and TypeScript ${ts.version}. ` +
      `This command installs both, and keeps tsc at version 7: ${installCommand}`,
  );
}
