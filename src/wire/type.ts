import { isError, isObject } from "../internal/protocol/guards.ts";
import type { ErrorLike } from "../internal/protocol/types.ts";
import { formatArgument } from "../internal/output/format-argument.ts";

export type Class = abstract new () => object;

/** How the errors of a class are encoded: by `keys`, or by `encode` and `decode`. */
export interface TypeEncoding {
  readonly Class: Class;
  readonly keys: readonly string[];
  readonly hooks?: { encode(err: object): unknown; decode(fields: object): unknown };
}

/** A class and how its errors travel, for a codec's table. */
export interface Type {
  readonly "errorf: type": unknown;
}

/**
 * The keys that cannot be listed as fields. Each is sent anyway, or would change keysOrHooks `Is`, `As` or
 * JavaScript treats the error.
 */
const reservedKeys = [
  ...["message", "name", "stack", "cause", "Error", "Unwrap", "Is", "As", "Timeout", "Temporary"],
  ...["__proto__", "constructor", "prototype", "then", "toJSON"],
];

/** `V`, with `never` for each part of it that JSON cannot hold. */
type AsJson<V> = V extends string | number | boolean | null | undefined
  ? V
  : V extends bigint | symbol | ((...args: never[]) => unknown)
    ? never
    : V extends readonly (infer Item)[]
      ? readonly AsJson<Item>[]
      : V extends object
        ? { [K in keyof V]: K extends "cause" ? AsJson<V[K]> : Member<V[K]> }
        : never;

/**
 * Like `AsJson`, but also allows `unknown`. `AsJson` does not use this for a member called `cause`:
 * the `cause` of an `Error` is `unknown`, so a nested `Error` would pass as JSON.
 */
type Member<V> = unknown extends V ? unknown : AsJson<V>;

type Field<V> = AsJson<V> | ErrorLike | readonly (ErrorLike | null)[];

/** The keys of `E` that hold JSON, an error or a list of errors. */
type Key<E> = Exclude<
  { [K in keyof E]-?: [E[K]] extends [Field<E[K]>] ? K : never }[keyof E],
  keyof Error | number | symbol
>;

/**
 * Makes the entry for `Class` in a codec's table. Its errors are sent with the fields in `keys`,
 * and are rebuilt without running the constructor.
 */
export function Type<E extends ErrorLike>(Class: { prototype: E }, keys: readonly Key<E>[]): Type;
/**
 * Makes the entry for `Class` in a codec's table. Its errors are sent with the fields that `encode`
 * returns, and `decode` makes an error from those fields.
 */
export function Type<E extends ErrorLike, F extends object>(
  Class: { prototype: E },
  hooks: { encode(err: E): F & { [K in keyof F]: Field<F[K]> }; decode(fields: F): NoInfer<E> },
): Type;
export function Type(Class: unknown, keysOrHooks: unknown): Type {
  if (typeof Class !== "function" || !isObject(Class.prototype)) {
    throw new TypeError(`wire.Type: Class must be a class, got ${formatArgument(Class)}`);
  }
  const createError = (reason: string): Error =>
    new TypeError(`wire.Type: ${Class.name}: ${reason}`);
  if (!Array.isArray(keysOrHooks)) {
    const { encode, decode } = (keysOrHooks ?? {}) as Record<string, unknown>;
    if (typeof encode === "function" && typeof decode === "function") {
      return { "errorf: type": { Class, keys: [], hooks: keysOrHooks } };
    }
    throw createError(
      `the second argument must be a list of keys, or have encode and decode, got ${formatArgument(keysOrHooks)}`,
    );
  }
  const { prototype } = Class as { prototype: object };
  if (Class !== Error && !isError(prototype))
    throw createError("the instances of Class must be errors");
  for (const key of keysOrHooks) {
    if (typeof key !== "string" || reservedKeys.includes(key) || isMethod(prototype, key)) {
      throw createError(`keys has ${formatArgument(key)}, which cannot be a field`);
    }
  }
  return { "errorf: type": { Class, keys: keysOrHooks.slice() } };
}

/** Reports whether `key` is a method of `prototype`. It runs no getter, which could fail on a prototype. */
function isMethod(prototype: object | null, key: string): boolean {
  if (prototype === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  return descriptor
    ? typeof descriptor.value === "function"
    : isMethod(Object.getPrototypeOf(prototype) as object | null, key);
}

/** Returns the arguments of the `Type` call that made `value`, in any copy of the package. */
export function getTypeEncoding(value: unknown): TypeEncoding | undefined {
  return (value as { "errorf: type"?: TypeEncoding } | null | undefined)?.["errorf: type"];
}
