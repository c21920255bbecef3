import { formatArgument } from "../internal/output/format-argument.ts";
import { asConverter } from "../internal/protocol/symbols.ts";
import { inheritsFromBuiltin, isError, isObject } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { toTimeoutError } from "../internal/classify/timeouts.ts";
import { findInTree } from "../internal/tree/traversal.ts";

type Class = (abstract new () => unknown) & { [asConverter]?: (err: ErrorNode) => unknown };
type Guard = (err: unknown) => unknown;

/**
 * The other targets of `instanceof`: a class with a private constructor, or `Symbol.hasInstance`.
 */
type OtherClass = { prototype: object } | { [Symbol.hasInstance](value: unknown): boolean };
/** Refuses a plain predicate, which would otherwise pass because every function has a `prototype`. */
type NoFunction<C> = C extends (...args: never[]) => unknown ? never : unknown;
type InstanceOf<C> = C extends {
  [Symbol.hasInstance](value: unknown): value is infer T extends object;
}
  ? T
  : C extends { prototype: infer T extends object }
    ? T
    : object;

/**
 * Searches `err` and all that it wraps, and returns the first error that is an instance of a class
 * or passes a type guard. Returns nil if there is none. An error with its own `As(target)` method
 * may return another object to be matched in its place.
 *
 * ```ts
 * import { As } from "errorf/errors";
 *
 * const err = new Error("loading", { cause: new SyntaxError("bad token") });
 * console.log(As(err, SyntaxError)?.message);
 * // Output:
 * // bad token
 * ```
 */
export function As<T extends object>(
  err: unknown,
  target: (abstract new (...args: never[]) => T) | ((err: object) => err is T),
): T | null;
/** Takes a type guard over `Error`. */
export function As<T extends Error>(err: unknown, target: (err: Error) => err is T): T | null;
/** Takes all else that `instanceof` does, such as a class with a private constructor. */
export function As<C extends OtherClass>(
  err: unknown,
  target: C & NoFunction<C>,
): InstanceOf<C> | null;
export function As(err: unknown, target: unknown): unknown {
  if (isClass(target)) return findInTree(err, matchClass, target);
  if (typeof target === "function") return findInTree(err, matchGuard, target as Guard);
  throw new TypeError(
    `errors.As: target must be a class or a type guard, got ${formatArgument(target)}; use errors.Is for a value`,
  );
}

/** Like `As`, but returns `[match, true]` or `[nil, false]`, as Go's `AsType` does. */
export function AsType<T extends object>(
  err: unknown,
  target: (abstract new (...args: never[]) => T) | ((err: object) => err is T),
): readonly [match: T, ok: true] | readonly [match: null, ok: false];
/** Takes a type guard over `Error`. */
export function AsType<T extends Error>(
  err: unknown,
  target: (err: Error) => err is T,
): readonly [match: T, ok: true] | readonly [match: null, ok: false];
/** Takes all else that `instanceof` does, such as a class with a private constructor. */
export function AsType<C extends OtherClass>(
  err: unknown,
  target: C & NoFunction<C>,
): readonly [match: InstanceOf<C>, ok: true] | readonly [match: null, ok: false];
export function AsType(err: unknown, target: unknown): readonly [unknown, boolean] {
  const match = As(err, target as typeof Error);
  return [match, match !== null];
}

/** True if `target` is meant for `instanceof`. A guard written with `function` has a prototype too. */
function isClass(target: unknown): target is Class {
  if (typeof target !== "function") return isObject(target) && Symbol.hasInstance in target;
  const { prototype } = target as { prototype?: unknown };
  return (
    isError(prototype) ||
    // `constructor` is the `Function` of the target's own realm.
    target[Symbol.hasInstance] !== target.constructor[Symbol.hasInstance] ||
    (isObject(prototype) &&
      (Reflect.ownKeys(prototype).length > 1 ||
        /^class\b/.test(Function.prototype.toString.call(target))))
  );
}

function matchClass(err: ErrorNode, target: Class): unknown {
  if (isInstance(err, target)) return err;
  const substitute = callAsMethod(err, target);
  return substitute && isInstance(substitute, target) ? substitute : target[asConverter]?.(err);
}

/** Another realm's `TypeError` is a `TypeError`, and so for the other built-in classes. */
function isInstance(err: object, target: Class): boolean {
  return (
    err instanceof target ||
    (!(err instanceof Error) &&
      (globalThis as Record<string, unknown>)[target.name] === target &&
      inheritsFromBuiltin(err, target.name))
  );
}

function matchGuard(err: ErrorNode, target: Guard): unknown {
  if (target(err)) return err;
  const substitute = callAsMethod(err, target);
  if (substitute && target(substitute)) return substitute;
  // A guard for Go's `Timeout()` method must find the runtime's timeouts too.
  const timeout = toTimeoutError(err);
  return timeout && target(timeout) && timeout;
}

function callAsMethod(err: ErrorNode, target: unknown): object | undefined {
  if (typeof err.As !== "function") return undefined;
  const substitute = (err as { As(target: unknown): unknown }).As(target);
  return isObject(substitute) ? substitute : undefined;
}
