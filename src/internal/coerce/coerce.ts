// Converts a value that is not an `Error` to one. Every public function uses this one conversion.

import { describeValue } from "./message.ts";
import { defineHiddenProperty } from "../protocol/properties.ts";
import {
  completePendingError,
  preparePendingError,
  type StackBoundary,
  type PendingError,
} from "../stack/create.ts";
import { ErrorString } from "../stack/error-classes.ts";
import { isError, isObject } from "../protocol/guards.ts";
import { copyFields, createErrorAdapter, ErrorAdapter } from "../tree/adapter.ts";
import type { ErrorLike } from "../protocol/types.ts";

/** Makes an error that keeps `value`. Its stack starts at the caller of the function `boundary`. */
export function coerceToError(value: unknown, boundary: StackBoundary = coerceToError): Error {
  const pending = prepareCoercion(value, boundary);
  return completeCoercion(pending, pending.capture(), value);
}

/** Like `preparePendingError`, for an error that keeps `value`. */
export function prepareCoercion(value: unknown, boundary: StackBoundary): PendingError {
  return preparePendingError(boundary, {
    ErrorClass: needsAdapter(value) ? ErrorAdapter : ErrorString,
    message: describeValue(value),
    cause: isError(value) ? value : undefined,
  });
}

/** Like `completePendingError`, for an error that keeps `value`. */
export function completeCoercion(pending: PendingError, captured: unknown, value: unknown): Error {
  const err = completePendingError(pending, captured);
  if (needsAdapter(value)) copyFields(value, err);
  else defineHiddenProperty(err, "value", value);
  return err;
}

/** Returns an error or nil as it is. Any other value becomes an error, so that it is not lost. */
export function toErrorOrNil(value: unknown): ErrorLike | null {
  if (value === null || value === undefined) return null;
  return isError(value) ? value : coerceToError(value);
}

/**
 * Converts an object that is not an error as `errors.From` does, and returns any other value as it
 * is. The error has no stack frames: the error that wraps it has the same ones.
 */
export function coerceObject(value: unknown): unknown {
  return needsAdapter(value) ? createErrorAdapter(value, describeValue(value)) : value;
}

function needsAdapter(value: unknown): value is object {
  return isObject(value) && !isError(value);
}
