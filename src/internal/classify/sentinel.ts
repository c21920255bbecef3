import { isUnclassifiable } from "./predicates.ts";
import { defineHiddenProperty } from "../protocol/properties.ts";
import { omitFrames } from "../stack/frames.ts";
import { createStacklessError } from "../stack/create.ts";
import { ErrorString, type ErrorClass } from "../stack/error-classes.ts";
import { matcher } from "../protocol/symbols.ts";
import type { ErrorNode, Matcher } from "../protocol/node.ts";
import type { GoError } from "../protocol/types.ts";

/** Returns the key that the standard sentinel `name` has in every copy of the package. */
export function getSentinelKey(name: string): symbol {
  return Symbol.for(`errorf.${name}`);
}

/**
 * Creates one of Go's standard sentinels, such as `io.EOF`. `Is` also matches it with any error that
 * satisfies `predicate`.
 *
 * Every copy of the package has its own object for the sentinel, so the copies recognise each other's
 * by `name`. It has no stack frames, as they would only show this package loading.
 */
export function createStandardSentinel(
  name: string,
  message: string,
  predicate?: Matcher,
  Class: ErrorClass = ErrorString,
): GoError {
  const key = getSentinelKey(name);
  const err = createStacklessError(Class, message);
  defineHiddenProperty(err, key, true);
  // Skipping the predicate for plain wrappers saves about a third of the time of `Is`.
  defineHiddenProperty(
    err,
    matcher,
    (other: ErrorNode) =>
      (!isUnclassifiable(other) && predicate?.(other)) || (other[matcher] && key in other),
  );
  omitFrames(err);
  return err;
}
