/** The API of github.com/pkg/errors v0.9.1. @module */

import type { Format } from "../fmt/index.ts";
import { renderFormat } from "../fmt/render.ts";
import { getSafeText } from "../internal/coerce/message.ts";
import { toErrorOrNil } from "../internal/coerce/coerce.ts";
import { isError } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { appendText } from "../internal/tree/messages.ts";
import type { error, ErrorLike, GoError } from "../internal/protocol/types.ts";
import { walkTree } from "../internal/tree/traversal.ts";
import {
  Fundamental,
  createInnerLayer,
  prepareLayer,
  completePendingLayer,
  MessageLayer,
  StackLayer,
  type LayerParts,
} from "./layers.ts";

export { As, Is, Unwrap } from "../errors/index.ts";

/** Returns an error whose `%+v` shows `message` and the stack. */
export function New(message: string): GoError;
export function New(message: unknown): GoError {
  const pending = prepareLayer(New, describeFundamental(String(message)));
  return completePendingLayer(pending, pending.capture());
}

/** Like `New`, with a format. As in Go, it does not take `%w`. */
export function Errorf<F extends string, A extends unknown[]>(
  format: Format<F, A>,
  ...args: A
): GoError {
  const pending = prepareLayer(Errorf, describeFundamental(renderFormat(format, args)));
  return completePendingLayer(pending, pending.capture());
}

/** Adds a stack to `err`. */
export function WithStack(err: ErrorLike): GoError;
/** Returns nil if `err` is nil. */
export function WithStack(err: unknown): GoError | null;
export function WithStack(err: unknown): GoError | null {
  const cause = toErrorOrNil(err);
  const pending = cause && prepareLayer(WithStack, describeStackLayer(cause));
  return pending && completePendingLayer(pending, pending.capture());
}

/** Puts `message` and ": " before the text of `err`. Its `%+v` shows no new stack. */
export function WithMessage(err: ErrorLike, message: string): GoError;
/** Returns nil if `err` is nil. */
export function WithMessage(err: unknown, message: string): GoError | null;
export function WithMessage(err: unknown, message: string): GoError | null {
  const cause = toErrorOrNil(err);
  const pending = cause && prepareLayer(WithMessage, describeMessageLayer(cause, message));
  return pending && completePendingLayer(pending, pending.capture());
}

/** Like `WithMessage`, with a format. */
export function WithMessagef<F extends string, A extends unknown[]>(
  err: ErrorLike,
  format: Format<F, A>,
  ...args: A
): GoError;
/** Returns nil if `err` is nil. */
export function WithMessagef<F extends string, A extends unknown[]>(
  err: unknown,
  format: Format<F, A>,
  ...args: A
): GoError | null;
export function WithMessagef(err: unknown, format: string, ...args: unknown[]): GoError | null {
  const cause = toErrorOrNil(err);
  const pending =
    cause && prepareLayer(WithMessagef, describeMessageLayer(cause, renderFormat(format, args)));
  return pending && completePendingLayer(pending, pending.capture());
}

/**
 * Adds a message and a stack to `err`. As in Go, these are two layers.
 *
 * ```ts
 * import { EOF } from "errorf/io";
 * import { Cause, Wrap } from "errorf/pkg/errors";
 *
 * const err = Wrap(EOF, "reading header");
 * console.log(err.message, "/", Cause(err)?.message);
 * // Output:
 * // reading header: EOF / EOF
 * ```
 */
export function Wrap(err: ErrorLike, message: string): GoError;
/** Returns nil if `err` is nil. */
export function Wrap(err: unknown, message: string): GoError | null;
export function Wrap(err: unknown, message: string): GoError | null {
  const cause = toErrorOrNil(err);
  const pending = cause && prepareLayer(Wrap, describeWrapLayers(cause, message));
  return pending && completePendingLayer(pending, pending.capture());
}

/** Like `Wrap`, with a format. */
export function Wrapf<F extends string, A extends unknown[]>(
  err: ErrorLike,
  format: Format<F, A>,
  ...args: A
): GoError;
/** Returns nil if `err` is nil. */
export function Wrapf<F extends string, A extends unknown[]>(
  err: unknown,
  format: Format<F, A>,
  ...args: A
): GoError | null;
export function Wrapf(err: unknown, format: string, ...args: unknown[]): GoError | null {
  const cause = toErrorOrNil(err);
  const pending =
    cause && prepareLayer(Wrapf, describeWrapLayers(cause, renderFormat(format, args)));
  return pending && completePendingLayer(pending, pending.capture());
}

/** Follows `Cause()` methods to the end. It stops at a `%w` wrapper or a native `cause`. */
export function Cause(err: unknown): error {
  // Nearly every chain is short, and this loop saves it the cycle detection of `walkTree`.
  for (let node = err, depth = 0; depth < maxShortChainDepth; depth++) {
    if (!isError(node)) return null;
    const cause = getCauseOrSelf(node);
    if (cause === node) return node as Error;
    node = cause;
  }
  let last: unknown = null;
  Array.from(walkTree([err], (node) => [(last = getCauseOrSelf(node))]));
  return isError(last) ? (last as Error) : null;
}

const maxShortChainDepth = 64;

function getCauseOrSelf(err: ErrorNode & { Cause?: unknown }): unknown {
  return typeof err.Cause === "function" ? (err as { Cause(): unknown }).Cause() : err;
}

function describeFundamental(text: string): LayerParts {
  return { ErrorClass: Fundamental, message: text, text };
}

function describeStackLayer(cause: ErrorLike): LayerParts {
  return { ErrorClass: StackLayer, message: getSafeText(cause), cause };
}

function describeMessageLayer(cause: ErrorLike, text: string): LayerParts {
  return {
    ErrorClass: MessageLayer,
    message: appendText(`${text}: `, getSafeText(cause)),
    cause,
    text,
  };
}

function describeWrapLayers(cause: ErrorLike, text: string): LayerParts {
  return describeStackLayer(createInnerLayer(describeMessageLayer(cause, text)));
}
