import type { Result } from "../protocol/types.ts";
import { decodeUtf8, getUtf8Length } from "./utf8.ts";

/** The argument of a `Format` method. `fmt` exports its documented type as `State`. */
interface FormatState {
  write(text: string): void;
  Write(data: string | Uint8Array): Result<number>;
  Width(): readonly [width: number, ok: boolean];
  Precision(): readonly [precision: number, ok: boolean];
  Flag(flag: string): boolean;
}

/** The options of a directive. A width or precision is negative if there is none. */
interface DirectiveOptions {
  readonly width: number;
  readonly precision: number;
  readonly flags: string;
}

/** Returns the argument for a `Format` method, which passes the method's output to `write`. */
export function createState(options: DirectiveOptions, write: (text: string) => void): FormatState {
  return {
    write,
    Write(data) {
      write(typeof data === "string" ? data : decodeUtf8(data));
      return [typeof data === "string" ? getUtf8Length(data) : data.length, null];
    },
    Width: () => [Math.max(options.width, 0), options.width >= 0],
    Precision: () => [Math.max(options.precision, 0), options.precision >= 0],
    Flag: (flag) => flag.length === 1 && options.flags.includes(flag),
  };
}
