// Database libraries commit a transaction unless its callback throws, whatever the callback returns.

import ts from "typescript";
import type { Call } from "../../compiler/checker.ts";
import { getQualifiedName } from "../../compiler/declarations.ts";
import type { Types } from "../../compiler/types.ts";

/** The methods that run a callback in a transaction, as "Owner.method". The last is Kysely's. */
const transactionMethod =
  /^\w+\.(\$?transaction(al)?|(with|run)Transaction|tx|begin|savepoint)$|^TransactionBuilder\.execute$/;

/** Reports whether `call` is to a library's method that runs a callback in a transaction. */
export function isTransaction(types: Types, call: Call): boolean {
  const method = types.getCalleeDeclaration(call);
  if (!method || !ts.isFunctionLike(method)) return false;
  const name = getQualifiedName(method);
  if (!transactionMethod.test(name)) return false;
  // Prisma generates its client among the project's own files.
  const { fileName } = method.getSourceFile();
  return fileName.includes("/node_modules/") || name.startsWith("PrismaClient.");
}
