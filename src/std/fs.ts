/** The error values and types of Go's `io/fs` package. `os` has the same objects. @module */

import {
  isClosedFile,
  isExist,
  isNotExist,
  isPermissionDenied,
} from "../internal/classify/predicates.ts";
import { createStandardSentinel } from "../internal/classify/sentinel.ts";
import type { GoError } from "../internal/protocol/types.ts";

export { PathError } from "./fs/file-errors.ts";

// The names say "os", not "fs", and cannot change: copies of the package match values by name.

/** Says that a file is missing. Matches the code ENOENT. */
export const ErrNotExist: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrNotExist",
  "file does not exist",
  isNotExist,
);

/** Says that a file already exists. Matches the codes EEXIST and ENOTEMPTY. */
export const ErrExist: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrExist",
  "file already exists",
  isExist,
);

/** Says that access was denied. Matches the codes EACCES and EPERM. */
export const ErrPermission: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrPermission",
  "permission denied",
  isPermissionDenied,
);

/** Says that a file was used after it was closed. Matches a closed `FileHandle` or `Dir`. */
export const ErrClosed: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrClosed",
  "file already closed",
  isClosedFile,
);

/** Says that an argument is not valid. */
export const ErrInvalid: GoError = /* @__PURE__ */ createStandardSentinel(
  "os.ErrInvalid",
  "invalid argument",
);

/** Tells a walk to skip the current directory. */
export const SkipDir: GoError = /* @__PURE__ */ createStandardSentinel(
  "fs.SkipDir",
  "skip this directory",
);

/** Tells a walk to stop. */
export const SkipAll: GoError = /* @__PURE__ */ createStandardSentinel(
  "fs.SkipAll",
  "skip everything and stop the walk",
);
