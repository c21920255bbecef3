// The compiler's check of a literal format against its operands: `go vet`, in types.

import type { Mismatch, AcceptsAnyVerb, Verb } from "./operand.ts";

/**
 * The type of a format parameter whose operands are `A`. It takes a literal only if the operands
 * match it, and any other string as it is.
 *
 * ```ts
 * import { Printf, type Format } from "errorf/fmt";
 *
 * function warnf<F extends string, A extends unknown[]>(format: Format<F, A>, ...args: A) {
 *   Printf("warning: ");
 *   Printf(format, ...args);
 * }
 * warnf("%d%% full\n", 95);
 * // Output:
 * // warning: 95% full
 * ```
 */
export type Format<F extends string, A extends readonly unknown[]> = CheckedFormat<
  F,
  FormatDiagnostic<F, A, Verb>
>;

/** Like `Format`, but allows `%w`. */
export type ErrorFormat<F extends string, A extends readonly unknown[]> = CheckedFormat<
  F,
  FormatDiagnostic<F, A, Verb | "w">
>;

/**
 * `F` if `Diagnostic` is never. Otherwise it is `Diagnostic`, which the compiler then quotes in its
 * message.
 *
 * The second member of the union is for generic code. If an operand's type is a type parameter, the
 * compiler cannot compute `Diagnostic`, and so accepts nothing for the first member. But it treats an
 * index that it cannot compute as every value that the index could have, here just "ok". The second
 * member is then `string`, which accepts the format.
 */
type CheckedFormat<F extends string, Diagnostic> =
  | ([Diagnostic] extends [never] ? F : Diagnostic & string)
  | { ok: string }[[Diagnostic] extends [never] ? "ok" : never];

type List = readonly unknown[];

/** The first diagnostic for `F` and `A`, or never. `Verbs` are the verbs allowed. */
type FormatDiagnostic<F extends string, A extends List, Verbs> = IfLiteral<
  F,
  CheckDirectives<ExtractDirectives<F>, A, Verbs, A, false, []>
>;

/** `Diagnostic` if the format is one literal; never for `string`, a template or a union. */
type IfLiteral<F extends string, Diagnostic, Union = F> = Diagnostic extends unknown
  ? Partial<Record<F, unknown>> extends Record<F, unknown>
    ? never
    : F extends unknown
      ? [Union] extends [F]
        ? Diagnostic
        : never
      : never
  : never;

/**
 * The directives of `F` without the text between them, so "a %d b %s" gives "%d%s". Many formats
 * give the same result, which the compiler checks only once. `Count` counts the directives, so that
 * this stops, with `never`, before the compiler's recursion limit.
 */
type ExtractDirectives<
  F,
  Output extends string = "",
  Count extends List = [],
> = F extends `${string}%${infer C}${infer Rest}`
  ? Count["length"] extends 64
    ? never
    : C extends Modifier
      ? ExtractThroughVerb<Rest, `${Output}%${C}`, [...Count, 0]>
      : ExtractDirectives<Rest, `${Output}%${C}`, [...Count, 0]>
  : F extends `${string}%`
    ? `${Output}%`
    : Output;

type ExtractThroughVerb<
  S,
  Output extends string,
  Count extends List,
> = S extends `${infer C}${infer Rest}`
  ? C extends Modifier | "]"
    ? ExtractThroughVerb<Rest, `${Output}${C}`, Count>
    : ExtractDirectives<Rest, `${Output}${C}`, Count>
  : Output;

/**
 * Checks each of the directives `F` in turn. `Remaining` is the operands not yet used, and `HasIndex`
 * says whether an index such as `[1]` was seen. Operands of a wrong type are collected in
 * `Mismatches` and reported last, since a type parameter among them would hide every later diagnostic.
 */
type CheckDirectives<
  F,
  A extends List,
  Verbs,
  Remaining extends List,
  HasIndex,
  Mismatches extends List,
> = F extends `%${infer Rest}`
  ? CheckDirective<Rest, A, Verbs, Remaining, HasIndex, Mismatches, Modifier>
  : [HasIndex, Remaining] extends [false, readonly [unknown, ...List]]
    ? `errorf: no verb takes operand ${OperandNumber<A, Remaining>}`
    : [Mismatches[number]] extends [never]
      ? never
      : FirstMismatch<Mismatches>;

/** Selects one mismatch, since the compiler would quote no member of a union. */
type FirstMismatch<Mismatches> = Mismatches extends [infer Head, ...infer Rest]
  ? [Head] extends [never]
    ? FirstMismatch<Rest>
    : Head
  : never;

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Flag = "+" | "-" | "#" | " " | "0";
type Modifier = Flag | Digit | "." | "*" | "[";

/**
 * Parses one directive, and gives a diagnostic or continues with `CheckDirectives`. `Allowed` is the
 * characters that may still precede the verb.
 */
type CheckDirective<
  S extends string,
  A extends List,
  Verbs,
  Remaining extends List,
  HasIndex,
  Mismatches extends List,
  Allowed,
> = S extends `${infer C}${infer Rest}`
  ? C extends Verbs | (Allowed & "*")
    ? Remaining extends readonly []
      ? `errorf: ${C extends "*" ? C : `%${C}`} has no operand`
      : C extends "*"
        ? CheckDirective<
            Rest,
            A,
            Verbs,
            Tail<Remaining>,
            HasIndex,
            [...Mismatches, CheckOperand<C, A, Remaining>],
            "[" | (Allowed & ".")
          >
        : CheckDirectives<
            Rest,
            A,
            Verbs,
            Tail<Remaining>,
            HasIndex,
            [...Mismatches, CheckOperand<C, A, Remaining>]
          >
    : C extends "%"
      ? CheckDirectives<Rest, A, Verbs, Remaining, HasIndex, Mismatches>
      : C extends Allowed & "["
        ? Rest extends `${infer N}]${infer After}`
          ? OperandsFrom<A, TrimLeadingZeros<N>> extends infer Next extends List
            ? [".", After] extends [Allowed, `${Digit | "."}${string}`]
              ? `errorf: index [${N}] must stand right before the verb or a *`
              : CheckDirective<
                  After,
                  A,
                  Verbs,
                  Next,
                  true,
                  Mismatches,
                  "*" | Digit | (Allowed & ".")
                >
            : `errorf: index [${N}] names no operand`
          : "errorf: an index must be a number in brackets"
        : C extends Allowed
          ? CheckDirective<
              Rest,
              A,
              Verbs,
              Remaining,
              HasIndex,
              Mismatches,
              AllowedAfter<C, Allowed>
            >
          : C extends "w"
            ? "errorf: %w wraps only in Errorf; use %v here"
            : true extends AcceptsAnyVerb<Remaining[0]>
              ? CheckDirectives<Rest, A, Verbs, Tail<Remaining>, HasIndex, Mismatches>
              : `errorf: unknown verb %${C}`
  : "errorf: the format ends before the verb; write %% for a percent sign";

/** What may come after the flag, digit or point `C`. */
type AllowedAfter<C, Allowed> = C extends "."
  ? Digit | "*" | "["
  : [C, "+"] extends [Flag, Allowed]
    ? Allowed
    : Digit | "[" | (Allowed & ".");

/** Once a spread begins, nothing is known of the operands. */
type Tail<Remaining extends List> = Remaining extends readonly [unknown, ...infer Rest]
  ? Rest
  : List;

type CheckOperand<
  V extends string,
  A extends List,
  Remaining extends List,
> = Remaining extends readonly [infer T, ...List]
  ? Mismatch<T, V> extends infer Reason extends string
    ? Reason extends unknown
      ? `errorf: operand ${OperandNumber<A, Remaining>} ${Reason}`
      : never
    : never
  : never;

type TrimLeadingZeros<N extends string> = N extends `0${infer Rest}` ? TrimLeadingZeros<Rest> : N;

/** The operands from number `N` on, or false if there are none. */
type OperandsFrom<
  Remaining extends List,
  N extends string,
  Counter extends List = [0],
> = Remaining extends readonly []
  ? false
  : N extends `${Counter["length"]}`
    ? Remaining
    : Remaining extends readonly [unknown, ...infer Rest]
      ? OperandsFrom<Rest, N, [...Counter, 0]>
      : List;

/** The number of the first of `Remaining` among `A`, from 1. */
type OperandNumber<A extends List, Remaining extends List, Counter extends List = [0]> = [
  A,
  Remaining,
] extends [Remaining, A]
  ? Counter["length"]
  : A extends readonly [unknown, ...infer Rest]
    ? OperandNumber<Rest, Remaining, [...Counter, 0]>
    : Counter["length"];
