// The frame of `deferring`, whose `err` is Go's named result.

import type { error, ErrorLike } from "../internal/protocol/types.ts";
import { getSafeText } from "../internal/coerce/message.ts";
import { toErrorOrNil } from "../internal/coerce/coerce.ts";
import type { Call } from "./call.ts";
import { Failure } from "./failure.ts";
import { getReturnedError, isAmbiguousResult, replaceReturnedError } from "./returned-error.ts";

export class ErrorFrame {
  readonly #call: Call<ErrorFrame>;
  /** The assigned error, if the result has no slot for one. */
  #detachedError: ErrorLike | null = null;

  constructor(call: Call<ErrorFrame>) {
    this.#call = call;
  }

  get err(): error {
    return this.#call.failure?.error ?? (this.#detachedError as error) ?? this.#readResult();
  }

  set err(value: error) {
    const [call, err] = [this.#call, toErrorOrNil(value)];
    if (call.failure) {
      if (err) call.failure.addAssigned(err);
      return;
    }
    this.#readResult();
    const result = replaceReturnedError(call.result, err);
    if (result !== undefined) call.result = result;
    else {
      this.#detachedError = err;
      call.getUnreturnableError = () => this.#detachedError;
    }
  }

  /** Returns the error in the result. If that may be data, the call will throw. */
  #readResult(): error {
    const call = this.#call;
    const err = getReturnedError(call.result);
    if (err && !call.getUnreturnableError && isAmbiguousResult(call.result, err)) {
      call.getUnreturnableError = () => createAmbiguityError(err, getReturnedError(call.result));
    }
    return err;
  }
}

/** `original` is the adapter of the returned object, and `latest` is what `frame.err` ended as. */
function createAmbiguityError(original: Error, latest: error): TypeError {
  const failure = new Failure(original);
  if (latest) failure.addReturned(latest);
  const message =
    "deferring: the result ends in an object with a message and no string code, which may be " +
    "a failure or data; return errors.From(object) for a failure, or [values, nil] for data";
  return new TypeError(`${message}: ${getSafeText(failure.error)}`, { cause: failure.error });
}
