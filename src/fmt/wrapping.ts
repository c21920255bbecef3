// The errors that `%w` makes.

import { isError } from "../internal/protocol/guards.ts";
import type { ErrorLike } from "../internal/protocol/types.ts";
import type { ErrorParts } from "../internal/stack/create.ts";
import {
  ErrorString,
  defineListClass,
  defineWrapperClass,
  type ErrorClass,
} from "../internal/stack/error-classes.ts";

export const WrapError: ErrorClass = /* @__PURE__ */ defineWrapperClass("*fmt.wrapError");
const WrapErrors = /* @__PURE__ */ defineListClass("*fmt.wrapErrors");

/** The operand of one `%w`. An object that is not an error has been converted to one. */
export interface WrappedOperand {
  /** Its index among the arguments. */
  readonly index: number;
  readonly value: unknown;
}

/** Describes the error for a format whose `%w` verbs took `operands`. */
export function describeWrapError(
  message: string,
  operands: readonly WrappedOperand[],
): ErrorParts {
  if (operands.length > 1)
    return { ErrorClass: WrapErrors, message, list: getWrappedErrors(operands) };
  const value = operands[0]?.value;
  const ErrorClass = operands.length > 0 ? WrapError : ErrorString;
  return { ErrorClass, message, cause: isError(value) ? value : undefined };
}

/** Returns the errors among `operands`, each argument once, in argument order. */
export function getWrappedErrors(operands: readonly WrappedOperand[]): ErrorLike[] {
  const valueByIndex: unknown[] = [];
  for (const { index, value } of operands) valueByIndex[index] = value;
  return valueByIndex.filter(isError);
}
