import type {
  decodedFrom,
  deniesMatch,
  goType,
  knownErrno,
  matcher,
  primaryCause,
} from "./symbols.ts";

/** A node of a tree of errors, with the members that it may have. */
export interface ErrorNode {
  Error?: unknown;
  Unwrap?: unknown;
  Is?: unknown;
  As?: unknown;
  Timeout?: unknown;
  name?: unknown;
  message?: unknown;
  stack?: unknown;
  code?: unknown;
  cause?: unknown;
  errors?: unknown;
  error?: unknown;
  suppressed?: unknown;
  originalError?: unknown;
  original?: unknown;
  driverError?: unknown;
  [goType]?: string;
  [matcher]?: Matcher;
  [primaryCause]?: ErrorNode;
  [deniesMatch]?: (target: ErrorNode) => boolean;
  [knownErrno]?: string;
  [decodedFrom]?: {
    /** The attributes of its node in the payload. */
    facts?: { fields?: Record<string, unknown> | undefined };
    /** What the original wrapped, including the values that are not errors. */
    wrappedValues?: unknown[] | undefined;
    /** Whether the original was made by `errors.Join`. */
    isJoin?: boolean | undefined;
  };
}

/** Tells whether `Is` should treat `err` as a match for the sentinel that has this function. */
export type Matcher = ((err: ErrorNode) => unknown) & {
  /** Rechecks a match in the tree of `root`, for a sentinel whose matches depend on ancestors. */
  confirm?: (root: unknown) => boolean;
};
