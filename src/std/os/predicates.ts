// Go's predicates from before `errors.Is`. They unwrap a PathError or LinkError, but no other wrapper.

import { toTreeNodeOrNil } from "../../internal/tree/nodes.ts";
import { goType, matcher } from "../../internal/protocol/symbols.ts";
import { isError } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { ErrExist, ErrNotExist, ErrPermission } from "../fs.ts";
import { reportsTimeout } from "../../internal/classify/timeouts.ts";

function getUnderlyingError(value: unknown): ErrorNode | null {
  const err = toTreeNodeOrNil(value);
  if (!err) return null;
  if (err[goType] !== "*fs.PathError" && err[goType] !== "*os.LinkError") return err;
  const { Err } = err as { Err?: unknown };
  return isError(Err) ? Err : null;
}

function matchesUnderlyingError(value: unknown, target: ErrorNode): boolean {
  const err = getUnderlyingError(value);
  return err !== null && Boolean(target[matcher]?.(err));
}

/** Reports whether `err` says that a file is missing. Unlike `errors.Is`, it stops at `%w`. */
export function IsNotExist(err: unknown): boolean {
  return matchesUnderlyingError(err, ErrNotExist);
}

/** Reports whether `err` says that a file already exists. Unlike `errors.Is`, it stops at `%w`. */
export function IsExist(err: unknown): boolean {
  return matchesUnderlyingError(err, ErrExist);
}

/** Reports whether `err` says that access was denied. Unlike `errors.Is`, it stops at `%w`. */
export function IsPermission(err: unknown): boolean {
  return matchesUnderlyingError(err, ErrPermission);
}

/** Reports whether `err` says that it is a timeout. Unlike `errors.As`, it stops at `%w`. */
export function IsTimeout(err: unknown): boolean {
  return reportsTimeout(getUnderlyingError(err));
}
