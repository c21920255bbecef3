// Which static types can be printed by which verbs. An undecidable case is accepted.

import type { ErrorLike } from "../../internal/protocol/types.ts";

type TextVerb = "s" | "q" | "x" | "X";
type IntegerVerb = "b" | "c" | "d" | "o" | "O" | "q" | "x" | "X" | "U";
type FloatVerb = "e" | "E" | "f" | "F" | "g" | "G";

/** Every verb but `%w`. */
export type Verb = "v" | "T" | "p" | "t" | TextVerb | IntegerVerb | FloatVerb;

/** Why an operand of type `T` does not accept `V`, a verb or "*"; never if it does. */
export type Mismatch<T, V extends string> = V extends "v" | "T"
  ? never
  : true extends AcceptsVerb<T, V, []>
    ? never
    : `is ${JoinDescriptions<DescribeType<T>>}, ${V extends "*" ? "but * needs an integer" : V extends "w" ? "but %w needs an error" : `which %${V} cannot print`}`;

/** Has `true` among its members if a `T` can be a `Formatter`, or a list of them. */
export type AcceptsAnyVerb<T> = unknown extends T
  ? false
  : T extends { Format: Method } | readonly { Format: Method }[]
    ? true
    : false;

type Method = (...args: never[]) => unknown;
type Class = abstract new (...args: never[]) => unknown;

/**
 * Has `true` among its members if the verb `V` can print a `T`. Nil is ignored, and a union accepts a
 * verb if any of its members does.
 */
type AcceptsVerb<T, V, Depth extends unknown[]> = unknown extends T
  ? true
  : [T] extends [null | undefined]
    ? true
    : MemberAcceptsVerb<NonNullable<T>, V, Depth>;

type MemberAcceptsVerb<T, V, Depth extends unknown[]> = T extends string
  ? Extends<V, TextVerb>
  : T extends number
    ? Extends<V, IntegerVerb | FloatVerb | "*">
    : T extends bigint
      ? Extends<V, IntegerVerb | "*">
      : T extends boolean
        ? Extends<V, "t">
        : T extends symbol
          ? Extends<V, "s">
          : V extends "*"
            ? Extends<number, T>
            : V extends "w"
              ? Extends<T, ErrorLike> | MayBeError<T> | IsConvertible<T>
              : V extends "p"
                ? true
                : ObjectAcceptsVerb<T, V, Depth>;

type Extends<T, Supertype> = T extends Supertype ? true : false;

/** A type that may be an error, such as `object`, or `{ message: string; code: string }`. */
type MayBeError<T> = Extends<Error, T> | Extends<"message" | "stack", keyof T>;

/**
 * Whether `%w` takes the object `T`, which it converts to an error. A function, a promise and a
 * `Result` are refused: each is a mistake for the error that it produces or contains.
 */
type IsConvertible<T> = T extends
  Method | Class | PromiseLike<unknown> | readonly [...unknown[], null]
  ? false
  : T extends readonly [infer Value, ...unknown[], Error]
    ? null extends Value
      ? false
      : true
    : true;

type ObjectAcceptsVerb<T, V, Depth extends unknown[]> = Depth["length"] extends 3
  ? true
  : T extends { Format: Method }
    ? true
    : T extends Error
      ? Extends<V, TextVerb>
      : [V, Extract<keyof T, "Error" | "String">] extends [TextVerb, never]
        ? ContentAcceptsVerb<T, V, Depth>
        : V extends TextVerb
          ? true
          : ContentAcceptsVerb<T, V, Depth>;

type ContentAcceptsVerb<T, V, Depth extends unknown[]> = T extends Uint8Array
  ? Extends<V, TextVerb | IntegerVerb>
  : T extends ReadonlyMap<infer Key, infer Value>
    ? AllAcceptVerb<[Key, Value], 0 | 1, V, Depth>
    : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
      ? AcceptsVerb<Item, V, [...Depth, 0]>
      : T extends ArrayBufferView & ArrayLike<infer Item>
        ? AcceptsVerb<Item, V, Depth>
        : T extends Method | PromiseLike<unknown>
          ? false
          : // A type with methods is like a Go interface: the value may have a formatting method.
            [Extract<T[keyof T], Method>] extends [never]
            ? AllAcceptVerb<T, keyof T, V, Depth>
            : true;

type AllAcceptVerb<T, Keys extends keyof T, V, Depth extends unknown[]> = false extends (
  Keys extends unknown
    ? true extends AcceptsVerb<T[Keys], V, [...Depth, 0]>
      ? true
      : false
    : never
)
  ? false
  : true;

type DescribeType<T> = T extends null | undefined
  ? never
  : T extends string
    ? "a string"
    : T extends number
      ? "a number"
      : T extends bigint
        ? "a bigint"
        : T extends boolean
          ? "a boolean"
          : T extends ErrorLike
            ? "an error"
            : T extends Method
              ? "a function"
              : T extends PromiseLike<unknown>
                ? "a promise"
                : T extends Iterable<unknown>
                  ? "a collection"
                  : "a value";

type TypeDescriptions = [
  "a string",
  "a number",
  "a bigint",
  "a boolean",
  "an error",
  "a function",
  "a promise",
  "a collection",
  "a value",
];

/** Joins the descriptions of a union's members into one string. */
type JoinDescriptions<Descriptions, Remaining = TypeDescriptions> = Remaining extends [
  infer Next extends string,
  ...infer Rest,
]
  ? Next extends Descriptions
    ? [Descriptions] extends [Next]
      ? Next
      : `${Next} or ${JoinDescriptions<Exclude<Descriptions, Next>, Rest>}`
    : JoinDescriptions<Descriptions, Rest>
  : never;
