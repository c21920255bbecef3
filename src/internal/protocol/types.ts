/** Go's `error`: a failure, or nil for none. */
export type error = Error | null;

/** What counts as an error on input: an `Error` from any realm, or an object with Go's method. */
export type ErrorLike = Error | { Error(): string };

/** An error made by this library: a native `Error` that also has Go's method. */
export interface GoError extends Error {
  /** Returns the message. */
  Error(): string;
}

/** A value and an error, as a Go function returns them. Checking the error narrows the value. */
export type Result<T> = readonly [value: T, err: null] | readonly [value: T | null, err: Error];

/** Several values and an error, such as Go's `(A, B, error)`. It narrows as `Result` does. */
export type Results<Values extends readonly unknown[]> =
  | readonly [...values: Values, err: null]
  | readonly [...values: { [I in keyof Values]: Values[I] | null }, err: Error];
