// The hidden properties that the library puts on errors. A decoded error is one that `errorf/wire`
// has rebuilt.
//
// The symbols come from the shared registry, so that separate copies of the package understand each
// other. Never change their keys.

/** On a prototype: the name that `%T` prints. */
export const goType: unique symbol = Symbol.for("errorf.type");
/** On a sentinel: a function that is true for the other errors that `Is` matches with it. */
export const matcher: unique symbol = Symbol.for("errorf.matcher");
/** On a class: converts a foreign error to an instance, for `As`. */
export const asConverter: unique symbol = Symbol.for("errorf.adopter");
/** On an error that wraps a list: the one member that `errors.Unwrap` returns. */
export const primaryCause: unique symbol = Symbol.for("errorf.principal");
/** On a decoded error: a function that is true for the sentinels that it must not match. */
export const deniesMatch: unique symbol = Symbol.for("errorf.denies");
/** On a decoded error: the errno of the original, where that differs from its `code`. */
export const knownErrno: unique symbol = Symbol.for("errorf.errno");
/** On a decoded error: what it was decoded from. */
export const decodedFrom: unique symbol = Symbol.for("errorf.wire.origin");
