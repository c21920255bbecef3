// The cases that both Go (oracle/) and the library (evaluate/) answer, each with one string.

/** An operand. A plain number is an integer. */
export type Value =
  | null
  | boolean
  | string
  | number
  | ["undefined"]
  | ["float" | "int64", digits: string]
  | ["bytes", number[]]
  | ["array" | "set" | "typed", Value[]]
  | ["map", keys: Value[], members: Value[]]
  | ["Pair", Value, Value]
  | [TextType | "New" | "native" | "url", text: string];

/** The types with methods that both sides define, each around one text. */
export const textTypes = [
  "Named",
  "Sourced",
  "Fault",
  "Probe",
  "BadString",
  "BadError",
  "BadFormat",
] as const;
export type TextType = (typeof textTypes)[number];

export const nodeKinds = [
  "New",
  "standard",
  "Errorf",
  "Join",
  "Code",
  "Legacy",
  "Query",
  "Batch",
  "Native",
  "Path",
  "Link",
  "pkg.New",
  "pkg.Errorf",
  "pkg.Wrap",
  "pkg.Wrapf",
  "pkg.WithMessage",
  "pkg.WithMessagef",
  "pkg.WithStack",
] as const;

/** An error, made from a text and from earlier nodes (by index) or nil. */
export type Node = [kind: (typeof nodeKinds)[number], text: string, refs: (number | null)[]];

/** A statement in a function with an integer result. Only deferred steps `recover` or `add` to it. */
export type Step =
  ["log" | "return" | "add", number] | ["panic", Value] | ["recover"] | ["call" | "defer", Step[]];

/** What a deferred function does to the named `err`. An empty text stands for nil. */
export type Edit = [action: "set" | "keep first" | "wrap" | "join", text: string];

/** What befalls a context, in turn. */
export type Ending = "cancel" | "cause" | "expire";

export type Case =
  | ["Sprintf" | "Errorf", format: string, Value[]]
  | ["Sprint" | "Sprintln", Value[]]
  | ["tree", Node[]]
  | ["program", Step[]]
  | ["named", returned: string, Edit[]]
  | ["context", Ending[]]
  | ["Fprint", text: string, room: number];
