// The functions that are known to pass a callback's result on to their own caller, unread.

import type ts from "typescript";
import { getLibraryName, getPackageName, getQualifiedName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";

/** Each row is a package, and its functions as "Owner.name". */
const passThroughFunctions: [packages: RegExp, functions: RegExp][] = [
  [/^p-(map|limit|queue)$/, /./],
  [/^@types\/node$/, /^(AsyncLocalStorage|MockTracker|MockFunctionContext)\./],
  [/^@types\/react$/, /\.use(ActionState|Callback|Memo|State)$/],
  [
    /^(vitest|@vitest\/spy|jest-mock|@jest\/\w+|@types\/(jest|sinon)|bun-types)$/,
    /\.(fn|mock|(mock|with)Implementation(Once)?|callsFake)$|^Sinon(Fake|SpyStatic)\./,
  ],
];

/** Reports whether `callee` is a built-in, a function of errorf, or one in the table above. */
export function isPassThroughFunction(types: Types, callee: ts.Declaration): boolean {
  if (types.isBuiltInDeclaration(callee) || getLibraryName(callee)) return true;
  const [owner, name] = [getPackageName(callee), getQualifiedName(callee)];
  return passThroughFunctions.some(
    ([packages, functions]) => packages.test(owner) && functions.test(name),
  );
}
