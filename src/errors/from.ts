import { completeCoercion, prepareCoercion } from "../internal/coerce/coerce.ts";
import { isNativeError } from "../internal/protocol/guards.ts";

/**
 * Turns a thrown value into an `Error`. An `Error` is returned as it is. Anything else, nil
 * included, gives a new error that keeps the thrown value in its `value` property. If that is an
 * object, the error also has its fields, and its message leaves out what may be secret.
 */
export function From(thrown: unknown): Error & { value?: unknown } {
  if (isNativeError(thrown)) return thrown;
  const pending = prepareCoercion(thrown, From);
  return completeCoercion(pending, pending.capture(), thrown);
}
