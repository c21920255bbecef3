// The intended differences from the last release. Each entry must occur, so that none becomes stale.

/**
 * Results that differ: `{ failures, operations, reason }`. `failures` lists names in
 * behaviour/failures.js, and `operations` is a RegExp for names in behaviour/operations.js. An entry
 * without `failures` applies to every failure.
 */
export const behaviourChanges = [
  {
    operations: /^deferring, assigning a wrap$/,
    reason: "A wrap that is assigned during a throw is thrown.",
  },
  {
    failures: [
      "an error-like object",
      "an error-like abort",
      "an error-like wrapper",
      "a response",
      "an object with a URL",
      "an object with a database's URL",
      "an object with a token",
      "a harmless object",
      "a list as message",
      "a string",
      "a zero",
      "undefined",
      "a panic",
    ],
    operations: /^deferring, assigning a join$/,
    reason: "The assigned join is thrown itself, and not inside another.",
  },
  {
    failures: ["an error-like abort", "an error-like wrapper"],
    operations: /^deferring, returned$/,
    reason:
      "A returned object with no string code may be data, so reading frame.err makes the call throw.",
  },
  {
    failures: ["a response", "an object with a token"],
    operations: /^(From|Try|await Try)$/,
    reason: "The error has the object's fields, for a Sentinel to see.",
  },
  {
    failures: [
      "a response",
      "an object with a URL",
      "an object with a database's URL",
      "an object with a token",
      "a harmless object",
      "a list as message",
    ],
    operations: /^(panic|Must|%w)$/,
    reason: "Every object that is not an error goes through From.",
  },
  {
    failures: [
      "own, with data as cause",
      "own, with strings as errors",
      "own, with data as errors",
    ],
    operations: /^(the wire|a clone)/,
    reason: "A cause or a member that is not an error arrives as its text.",
  },
  {
    failures: ["own, with a bigint and a NaN"],
    operations: /^the wire, by/,
    reason: "NaN arrives as itself.",
  },
  {
    failures: ["own, with a proxy that redacts"],
    operations: /^the wire, by/,
    reason: "A listed field honours toJSON.",
  },
  {
    failures: ["another realm's error"],
    operations: /^a clone$/,
    reason:
      "Error.isError does not accept an object that only inherits from another realm's Error.",
  },
];

/**
 * Programs of the release whose output differs: `{ program, reason }`. `program` is the file name
 * that the failing test prints.
 */
export const outputChanges = [
  { program: "docs-wire-md-example-7.mts", reason: "A member of a listed field honours toJSON." },
  {
    program: "docs-defer-md-example-7.mts",
    reason: "It shows the ambiguous result of Promise.all, for which deferring throws.",
  },
];

/**
 * Uses that compile against the release but no longer do: `{ use, reason }`. `use` is a RegExp for
 * code that matrix.js generates. Only a corrected type belongs here.
 */
export const typeChanges = [];
