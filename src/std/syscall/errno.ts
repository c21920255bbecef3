import { getErrorCode } from "../../internal/classify/error-code.ts";
import { isTimeoutError } from "../../internal/classify/predicates.ts";
import { defineHiddenProperty } from "../../internal/protocol/properties.ts";
import { defineErrorClass } from "../../internal/stack/error-classes.ts";
import { createStandardSentinel } from "../../internal/classify/sentinel.ts";
import type { TimeoutAware } from "../../internal/classify/timeouts.ts";

/**
 * A system error. It is a type alias, since users' declaration files could not name an interface.
 */
export type Errno = ReturnType<typeof createErrno>;

const errnoAliases: Partial<Record<string, string>> = {
  ENOTSUP: "EOPNOTSUPP",
  EAGAIN: "EWOULDBLOCK",
};

const ErrnoError = /* @__PURE__ */ defineErrorClass("syscall.Errno", {
  Timeout(this: Errno): boolean {
    return isTimeoutError(this);
  },
  Temporary(this: Errno): boolean {
    return this.Timeout() || ["EINTR", "EMFILE", "ENFILE"].includes(this.code);
  },
});

/** Creates the sentinel for `code`. It has that `code` too, so ENOENT matches `fs.ErrNotExist`. */
export function createErrno(
  code: string,
  message: string,
): TimeoutAware & {
  /** Its name, such as "ENOENT", as on Node's errors. */
  readonly code: string;
} {
  const codes: unknown[] = [code, errnoAliases[code] ?? code];
  const err = createStandardSentinel(
    `syscall.${code}`,
    message,
    (other) => codes.includes(getErrorCode(other)),
    ErrnoError,
  );
  defineHiddenProperty(err, "code", code);
  return err as Errno;
}
