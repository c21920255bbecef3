import { stdout } from "../internal/output/streams.ts";
import type { error, ErrorLike, Result } from "../internal/protocol/types.ts";
import type { Format } from "./check/format.ts";
import { renderFormat, renderOperands } from "./render.ts";
import { writeText } from "./write.ts";

// The types below are not exported, so that users' declaration files spell them out in full.

/** A Node stream or the like. */
type TextWriter = { write(text: string): unknown };

/** A `TextWriter`, or Go's `io.Writer`. One that is both is given text. */
type Writer =
  TextWriter | { Write(bytes: Uint8Array): readonly [n: number | null, err: ErrorLike | null] };

/** An `io.Writer` may have written some bytes even if it fails, so its count is never nil. */
type Written<W> = W extends TextWriter ? Result<number> : readonly [n: number, err: error];

/**
 * Formats `args` as `format` says. Never throws: a mistake gives Go's `%!` text.
 *
 * ```ts
 * import { Sprintf } from "errorf/fmt";
 *
 * console.log(Sprintf("%-6q|%05.1f|%#x", "go", 2.25, 255));
 * // Output:
 * // "go"  |002.2|0xff
 * ```
 */
export function Sprintf<F extends string, A extends unknown[]>(
  format: Format<F, A>,
  ...args: A
): string {
  return renderFormat(format, args);
}

/** Formats each operand as `%v`, with a space between two operands when neither is a string. */
export function Sprint(...args: unknown[]): string {
  return renderOperands(args, false);
}

/** Formats each operand as `%v`, with spaces between them and a newline at the end. */
export function Sprintln(...args: unknown[]): string {
  return renderOperands(args, true);
}

/** Writes what `Sprintf` gives to standard output, or to the console in a browser. */
export function Printf<F extends string, A extends unknown[]>(
  format: Format<F, A>,
  ...args: A
): Result<number> {
  return writeText(stdout, renderFormat(format, args));
}

/** Writes what `Sprint` gives to standard output, or to the console in a browser. */
export function Print(...args: unknown[]): Result<number> {
  return writeText(stdout, renderOperands(args, false));
}

/** Writes what `Sprintln` gives to standard output, or to the console in a browser. */
export function Println(...args: unknown[]): Result<number> {
  return writeText(stdout, renderOperands(args, true));
}

/** Writes what `Sprintf` gives to `writer`. Returns the number of bytes, and any failure. */
export function Fprintf<F extends string, A extends unknown[], W extends Writer = TextWriter>(
  writer: W,
  format: Format<F, A>,
  ...args: A
): Written<W> {
  return writeText(writer, renderFormat(format, args)) as Written<W>;
}

/** Writes what `Sprint` gives to `writer`. Returns the number of bytes, and any failure. */
export function Fprint<W extends Writer = TextWriter>(writer: W, ...args: unknown[]): Written<W> {
  return writeText(writer, renderOperands(args, false)) as Written<W>;
}

/** Writes what `Sprintln` gives to `writer`. Returns the number of bytes, and any failure. */
export function Fprintln<W extends Writer = TextWriter>(writer: W, ...args: unknown[]): Written<W> {
  return writeText(writer, renderOperands(args, true)) as Written<W>;
}
