/**
 * A spec says how to print one operand: the verb, flags, width and precision of a directive such as
 * `%-8.2f`. Specs are shared between calls and never changed.
 */
export interface Spec {
  /** One character, or "" where the format ends before the verb. */
  readonly verb: string;
  /** The flags as they were written, for `State.Flag`. */
  readonly flags: string;
  readonly plus: boolean;
  readonly minus: boolean;
  readonly sharp: boolean;
  readonly space: boolean;
  readonly zero: boolean;
  /** `%+v`, which names fields and does not set `plus`. */
  readonly fieldNames: boolean;
  /** `%#v`, which prints Go syntax and does not set `sharp`. */
  readonly goSyntax: boolean;
  /** -1 for none. */
  readonly width: number;
  /** -1 for none. */
  readonly precision: number;
  /** Whether there is no width or precision, and no flag but the `+` of `%+v`. */
  readonly isPlain: boolean;
}

/** Go's limit on a width or precision. */
export const maxWidth = 1_000_000;

export function createSpec(verb: string, flags = "", width = -1, precision = -1): Spec {
  const isGeneralVerb = verb === "v" || verb === "w";
  const plus = flags.includes("+");
  const sharp = flags.includes("#");
  return {
    verb,
    flags,
    plus: plus && !isGeneralVerb,
    minus: flags.includes("-"),
    sharp: sharp && !isGeneralVerb,
    space: flags.includes(" "),
    zero: flags.includes("0"),
    fieldNames: plus && isGeneralVerb,
    goSyntax: sharp && isGeneralVerb,
    width,
    precision,
    isPlain: width < 0 && precision < 0 && (flags === "" || (flags === "+" && isGeneralVerb)),
  };
}
