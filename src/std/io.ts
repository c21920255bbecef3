/** The error values of Go's `io` package. @module */

import { isClosedPipe, isEof, isUnexpectedEof } from "../internal/classify/predicates.ts";
import { createStandardSentinel } from "../internal/classify/sentinel.ts";
import type { GoError } from "../internal/protocol/types.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

/** Says that the input has ended normally. */
export const EOF: GoError = /* @__PURE__ */ createStandardSentinel("io.EOF", "EOF", isEof);

/** Says that the input ended partway. Matches a stream, body or gzip that is cut short. */
export const ErrUnexpectedEOF: GoError = /* @__PURE__ */ createStandardSentinel(
  "io.ErrUnexpectedEOF",
  "unexpected EOF",
  isUnexpectedEof,
);

/** Says that a write took only part of its data. */
export const ErrShortWrite: GoError = /* @__PURE__ */ createStandardSentinel(
  "io.ErrShortWrite",
  "short write",
);

/** Says that a buffer is too small for a read. */
export const ErrShortBuffer: GoError = /* @__PURE__ */ createStandardSentinel(
  "io.ErrShortBuffer",
  "short buffer",
);

/** Says that a reader keeps returning nothing. */
export const ErrNoProgress: GoError = /* @__PURE__ */ createStandardSentinel(
  "io.ErrNoProgress",
  "multiple Read calls return no data or error",
);

/** Says that a pipe was used after it was closed. Matches a write to a finished stream. */
export const ErrClosedPipe: GoError = /* @__PURE__ */ createStandardSentinel(
  "io.ErrClosedPipe",
  "io: read/write on closed pipe",
  isClosedPipe,
);
