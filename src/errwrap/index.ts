/** A factory for errors that share a prefix and a vocabulary. @module */

import type { ErrorFormat } from "../fmt/index.ts";
import { renderFormat } from "../fmt/render.ts";
import {
  describeWrapError,
  getWrappedErrors,
  WrapError,
  type WrappedOperand,
} from "../fmt/wrapping.ts";
import { getSafeText } from "../internal/coerce/message.ts";
import { toErrorOrNil } from "../internal/coerce/coerce.ts";
import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import {
  completePendingError,
  preparePendingError,
  type ErrorParts,
} from "../internal/stack/create.ts";
import { primaryCause } from "../internal/protocol/symbols.ts";
import { appendText } from "../internal/tree/messages.ts";
import type { ErrorLike, GoError } from "../internal/protocol/types.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

/** Makes errors whose messages start with a prefix. `E` includes nil if it may wrap nil. */
export interface Factory<E extends GoError | null = GoError> {
  /** Makes "prefix: text". */
  readonly Error: (text: string) => E;
  /** Makes "prefix: " and the formatted text. */
  readonly Errorf: <F extends string, A extends unknown[]>(
    format: ErrorFormat<F, A>,
    ...args: A
  ) => E;
  /** Makes "prefix: failed to action". */
  readonly FailedTo: (action: string) => E;
  /** Makes "prefix: failed to " and the formatted text. */
  readonly FailedTof: <F extends string, A extends unknown[]>(
    format: ErrorFormat<F, A>,
    ...args: A
  ) => E;
  /** Makes "prefix: nil what". */
  readonly Nil: (what: string) => E;
  /** Makes "prefix: empty what". */
  readonly Empty: (what: string) => E;
  /**
   * Returns a new factory whose errors wrap `err`, and end in ": " and its text. A nil `err` is
   * left out. If every `Wrap` was given nil, the new factory's methods return nil.
   */
  readonly Wrap: { (err: ErrorLike): Factory; (err: unknown): Factory<GoError | null> };
}

/**
 * Returns a factory whose messages start with `prefix` and ": ". The prefix is never a format.
 *
 * ```ts
 * import { NewFactory } from "errorf/errwrap";
 *
 * const ef = NewFactory("main");
 * console.log(ef.Wrap(new Error("no such flag")).FailedTo("parse --dry-run").message);
 * // Output:
 * // main: failed to parse --dry-run: no such flag
 * ```
 */
export function NewFactory(prefix: string): Factory {
  return createFactory(prefix === "" ? "" : `${prefix}: `, undefined) as Factory;
}

/** The errors that the calls of `Wrap` were given, in order. Undefined before the first call. */
type Causes = readonly ErrorLike[] | undefined;

function createFactory(prefix: string, causes: Causes): Factory<GoError | null> {
  // Bound, so that every factory's stacks start below the same function.
  const bindMethod = (phrase: string, isFormat: boolean) =>
    createFactoryError.bind(null, prefix + phrase, isFormat, causes);
  function Wrap(value: unknown): Factory<GoError | null> {
    const err = toErrorOrNil(value);
    return createFactory(prefix, [...(causes ?? []), ...(err ? [err] : [])]);
  }
  return {
    Error: bindMethod("", false),
    Errorf: bindMethod("", true),
    FailedTo: bindMethod("failed to ", false),
    FailedTof: bindMethod("failed to ", true),
    Nil: bindMethod("nil ", false),
    Empty: bindMethod("empty ", false),
    Wrap: Wrap as Factory["Wrap"],
  };
}

function createFactoryError(
  prefix: string,
  isFormat: boolean,
  causes: Causes,
  text: string,
  ...args: unknown[]
): GoError | null {
  if (causes?.length === 0) return null;
  const pending = preparePendingError(
    createFactoryError,
    describeFactoryError(prefix, isFormat, causes, text, args),
    WrapError,
  );
  const err = completePendingError(pending, pending.capture());
  // `Unwrap` gives the last cause, even where the error wraps a list.
  if (causes && "errors" in err) defineHiddenProperty(err, primaryCause, causes.at(-1));
  return err;
}

function describeFactoryError(
  prefix: string,
  isFormat: boolean,
  causes: Causes,
  text: string,
  args: unknown[],
): ErrorParts {
  const operands: WrappedOperand[] = [];
  let message = prefix + (isFormat ? renderFormat(text, args, operands) : text);
  if (!causes) return describeWrapError(message, operands);
  for (const cause of causes) message = appendText(`${message}: `, getSafeText(cause));
  const errors = [...getWrappedErrors(operands), ...causes];
  const distinct = errors.length > 1 ? [...new Set(errors)] : errors;
  return describeWrapError(
    message,
    distinct.map((value, index) => ({ index, value })),
  );
}
