import { errors } from "errorf";
import pRetry, { type Options } from "p-retry";
import { isTemporary } from "./is-temporary.ts";

interface RetryOptions extends Omit<Options, "signal" | "shouldRetry"> {
  isRetryable?: (err: Error) => boolean;
}

/**
 * Calls `attempt` until it succeeds, its failure is not retryable, or `signal` aborts. Each failure
 * is either logged or thrown.
 */
export async function withRetries<T>(
  signal: AbortSignal,
  attempt: () => PromiseLike<T>,
  { isRetryable = isTemporary, ...options }: RetryOptions = {},
): Promise<T> {
  let unreportedAttempt: Promise<T> | undefined;
  try {
    return await pRetry(() => (unreportedAttempt = Promise.try(attempt)), {
      retries: 3,
      minTimeout: 100,
      randomize: true,
      ...options,
      signal,
      shouldRetry({ error, attemptNumber }) {
        if (!isRetryable(error)) return false;
        console.warn(`attempt ${attemptNumber} failed: ${errors.Report(error)}`);
        unreportedAttempt = undefined;
        return true;
      },
    });
  } catch (err) {
    // After an abort, p-retry throws the signal's reason and discards the attempt's value or error.
    if (unreportedAttempt) return unreportedAttempt;
    throw err;
  }
}
