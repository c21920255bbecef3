/** The printing half of Go's `fmt` package. @module */

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

export type { ErrorFormat, Format } from "./check/format.ts";
export { Errorf } from "./errorf.ts";
export {
  Fprint,
  Fprintf,
  Fprintln,
  Print,
  Printf,
  Println,
  Sprint,
  Sprintf,
  Sprintln,
} from "./print.ts";
export type { Formatter, GoStringer, State, Stringer } from "./types.ts";
