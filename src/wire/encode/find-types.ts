// Finds the classes in a codec's table that an error is an instance of.

import type { ErrorNode } from "../../internal/protocol/node.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { hasCustomInstanceof, type NamedType, type Table } from "../table.ts";

/**
 * Returns the types in `table` that `err` is an instance of, nearest first. Testing every type would
 * take a quarter of the time of `Encode`, so those that a prototype rules out are tested once.
 */
export function findTypes(err: ErrorNode, { types, typesByPrototype }: Table): NamedType[] {
  const prototype =
    callOrUndefined(() => Object.getPrototypeOf(err) as object | null) ?? Object.prototype;
  let candidates = typesByPrototype.get(prototype);
  if (!candidates) {
    const instance = Object.create(prototype) as ErrorNode;
    candidates = types.filter(
      (type) =>
        hasCustomInstanceof(type.Class) || callOrUndefined(() => type.hasInstance(instance)),
    );
    typesByPrototype.set(prototype, candidates);
  }
  return candidates.filter((type) => callOrUndefined(() => type.hasInstance(err)));
}
