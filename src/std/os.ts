/** The errors of Go's `os` package, its predicates, and its two output streams. @module */

import { createStandardSentinel } from "../internal/classify/sentinel.ts";
import { defineTimeoutClass, type TimeoutAware } from "../internal/classify/timeouts.ts";
import type { GoError } from "../internal/protocol/types.ts";

export { LinkError, PathError } from "./fs/file-errors.ts";
export { ErrClosed, ErrExist, ErrInvalid, ErrNotExist, ErrPermission } from "./fs.ts";
export { Stderr, Stdout } from "./os/outputs.ts";
export { IsExist, IsNotExist, IsPermission, IsTimeout } from "./os/predicates.ts";

/** Says that a read or write ran past its deadline. */
export const ErrDeadlineExceeded = /* @__PURE__ */ createStandardSentinel(
  "os.ErrDeadlineExceeded",
  "i/o timeout",
  undefined,
  /* @__PURE__ */ defineTimeoutClass("*poll.DeadlineExceededError"),
) as TimeoutAware;

/** Says that a file cannot have a deadline. */
export const ErrNoDeadline: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrNoDeadline",
  "file type does not support deadline",
);

/** Says that a process has already ended. */
export const ErrProcessDone: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrProcessDone",
  "os: process already finished",
);
