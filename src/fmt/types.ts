import type { Result } from "../internal/protocol/types.ts";

/** A value with a text of its own, for `%v`, `%s`, `%q` and `%x`. */
export interface Stringer {
  /** Returns the text. */
  String(): string;
}

/** A value with a text of its own for `%#v`. */
export interface GoStringer {
  /** Returns the text. */
  GoString(): string;
}

/** A value that formats itself under every verb but `%T` and `%p`. */
export interface Formatter {
  /** Writes the value to `state`. `verb` is one character, such as "v". */
  Format(state: State, verb: string): void;
}

/** Where a `Formatter` writes, and what the directive asks for. `Fprintf` can write to it. */
export interface State {
  /** Adds text to the output. */
  write(text: string): void;
  /** Adds text or UTF-8 to the output, and returns its length in bytes. */
  Write(data: string | Uint8Array): Result<number>;
  /** Returns the width, and whether there is one. */
  Width(): readonly [width: number, ok: boolean];
  /** Returns the precision, and whether there is one. */
  Precision(): readonly [precision: number, ok: boolean];
  /** Reports whether the directive has `flag`: "+", "-", "#", " " or "0". */
  Flag(flag: string): boolean;
}
