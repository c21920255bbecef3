import { getErrorCode } from "../../internal/classify/error-code.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import * as errnos from "./values.ts";
import type { Errno } from "./errno.ts";

/** Returns the `syscall` sentinel for the errno of `err` itself. */
export function lookUpErrno(err: ErrorNode): Errno | undefined {
  const code = getErrorCode(err);
  return code && Object.hasOwn(errnos, code) ? errnos[code as keyof typeof errnos] : undefined;
}
