/**
 * Go's `syscall` errors, with their texts on Linux. Each matches any error that has its `code`.
 * @module
 */

import { matcher } from "../internal/protocol/symbols.ts";
import { defineAsTarget } from "../internal/classify/as-target.ts";
import type { Errno } from "./syscall/errno.ts";
import { lookUpErrno } from "./syscall/lookup.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

export * from "./syscall/values.ts";

/** A target for `errors.As`, which returns the `syscall` value that has an error's `code`. */
const Errno: abstract new () => Errno = /* @__PURE__ */ defineAsTarget(
  "syscall.Errno",
  (value) =>
    value instanceof Error && Object.hasOwn(value, matcher) && lookUpErrno(value) === value,
  lookUpErrno,
);

export { Errno };
