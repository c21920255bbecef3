/** The error values of Go's `database/sql` package. @module */

import { createStandardSentinel } from "../internal/classify/sentinel.ts";
import type { GoError } from "../internal/protocol/types.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

/** Says that a query for one row found none. */
export const ErrNoRows: GoError = /* @__PURE__ */ createStandardSentinel(
  "sql.ErrNoRows",
  "sql: no rows in result set",
);

/** Says that a transaction was used after its end. */
export const ErrTxDone: GoError = /* @__PURE__ */ createStandardSentinel(
  "sql.ErrTxDone",
  "sql: transaction has already been committed or rolled back",
);

/** Says that a connection was used after it went back to its pool. */
export const ErrConnDone: GoError = /* @__PURE__ */ createStandardSentinel(
  "sql.ErrConnDone",
  "sql: connection is already closed",
);
