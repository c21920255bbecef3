import { formatArgument } from "../internal/output/format-argument.ts";
import { isUnsupported } from "../internal/classify/predicates.ts";
import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import { completePendingError, preparePendingError } from "../internal/stack/create.ts";
import { ErrorString } from "../internal/stack/error-classes.ts";
import { matcher } from "../internal/protocol/symbols.ts";
import { createStandardSentinel } from "../internal/classify/sentinel.ts";
import type { GoError } from "../internal/protocol/types.ts";

/** Returns an error whose message is `text`. Each call gives a distinct error. */
export function New(text: string): GoError;
export function New(text: unknown): GoError {
  const pending = preparePendingError(New, { ErrorClass: ErrorString, message: String(text) });
  return completePendingError(pending, pending.capture());
}

/**
 * Returns a sentinel, which is an error value to compare against with `Is`. Unlike one from `New`,
 * it also matches every error for which `matches` returns true.
 *
 * ```ts
 * import { Is, Sentinel } from "errorf/errors";
 *
 * const ErrDuplicate = Sentinel("duplicate key", (err) => err.code === "23505");
 * console.log(Is(Object.assign(new Error("driver"), { code: "23505" }), ErrDuplicate));
 * // Output:
 * // true
 * ```
 */
export function Sentinel(
  text: string,
  matches: (err: Error & Readonly<Record<string, unknown>>) => boolean,
): GoError;
export function Sentinel(text: unknown, matches: unknown): GoError {
  if (typeof matches !== "function") {
    throw new TypeError(
      `errors.Sentinel: matches must be a function, got ${formatArgument(matches)}`,
    );
  }
  const pending = preparePendingError(Sentinel, { ErrorClass: ErrorString, message: String(text) });
  const err = completePendingError(pending, pending.capture());
  defineHiddenProperty(err, matcher, matches);
  return err;
}

/** Says that an operation is not supported. Matches the codes ENOSYS, ENOTSUP and EOPNOTSUPP. */
export const ErrUnsupported: GoError = /* @__PURE__ */ createStandardSentinel(
  "errors.ErrUnsupported",
  "unsupported operation",
  isUnsupported,
);
