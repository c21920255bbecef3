// Version 1 of the format in docs/wire-format.md. Users store it: every release must read it.

import type { Json } from "./json.ts";
import type { NonFiniteMap } from "./non-finite.ts";

/** An error and all that it wraps, as a plain JSON value. */
export interface Payload {
  errorf: 1;
  nodes: Node[];
}

/** The members of a node that describe its error. A later release may have added others. */
export interface Attributes {
  message: string;
  blank?: boolean;
  name?: string;
  code?: string | number;
  errno?: string;
  sentinel?: string;
  type?: string[];
  is?: string[];
  not?: string[];
  timeout?: boolean;
  temporary?: boolean;
  stack?: string;
  fields?: Record<string, Json>;
  lists?: Record<string, Json[]>;
  nonFinite?: NonFiniteMap;
  lost?: string[];
}

/** The members of a node that refer to other errors. In a payload, a `Target` is a node's index. */
export interface References<Target> {
  refs?: Record<string, Target | Target[]>;
  cause?: Target;
  errors?: Target[];
}

/** One error in a payload. */
export interface Node extends Attributes, References<number> {}

export const maxNodes = 10_000;
export const maxValuesRead = 1_000_000;
/** How many arrays and objects a field's value may nest. */
export const maxDepth = 32;

/** The fields of a system error, which are sent even though no `wire.Type` lists them. */
export const systemKeys: readonly string[] = ["syscall", "path", "dest"];

/** Returns a copy of the references of a node, with each target replaced by `convert(target)`. */
export function mapReferences<From extends object | number, To>(
  { refs, cause, errors }: References<From>,
  convert: (target: From) => To,
): References<To> {
  const references: References<To> = {};
  for (const [key, ref] of refs ? Object.entries(refs) : []) {
    (references.refs ??= {})[key] = Array.isArray(ref) ? ref.map(convert) : convert(ref);
  }
  if (cause !== undefined) references.cause = convert(cause);
  if (errors) references.errors = errors.map(convert);
  return references;
}
