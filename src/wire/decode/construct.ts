// Constructs the error of one node, as an instance of the nearest class that the codec knows.

import { defineHiddenProperty } from "../../internal/protocol/properties.ts";
import { isError, isNativeError } from "../../internal/protocol/guards.ts";
import { createStacklessError } from "../../internal/stack/create.ts";
import type { ErrorClass } from "../../internal/stack/error-classes.ts";
import { formatArgument } from "../../internal/output/format-argument.ts";
import { hasCustomInstanceof, isSameSentinel, type NamedType } from "../table.ts";
import type { Class } from "../type.ts";
import { RemoteError } from "./methods.ts";
import { getNodeFields, getOrigin, type Origin } from "./origin.ts";
import { applyNode, setField } from "./properties.ts";

export function constructError(origin: Origin): Error {
  const { facts: attributes, table } = origin;
  if (!attributes.type) return constructByKeys([], origin);
  const types = attributes.type
    .map((name) => table.typeByName.get(name))
    // Without `fields`, there is nothing to give to `decode`.
    .filter((type): type is NamedType => !!type && (!type.hooks || !!attributes.fields));
  return types[0]?.hooks ? constructByHook(types[0], origin) : constructByKeys(types, origin);
}

/**
 * Constructs an error of the first class in `types`, with the fields that `types` list. It does not run
 * the constructor of a user's class.
 */
export function constructByKeys(types: readonly NamedType[], origin: Origin): Error {
  const { blank, name } = origin.facts;
  const message = blank ? "" : origin.facts.message;
  const [nearestType] = types;
  const Class = nearestType?.Class ?? RemoteError;
  // A DOMException has internal state that only its constructor sets.
  const err =
    nearestType?.name === "js.DOMException"
      ? (Reflect.construct(Class, [message, name]) as Error)
      : createStacklessError(
          Class as ErrorClass,
          message,
          nearestType ? undefined : origin.links.cause,
        );
  if (nearestType?.name === "js.DOMException") defineHiddenProperty(err, "message", message);
  const listedKeys: string[] = [];
  for (const type of types) if (mayBeInstance(err, type.Class)) listedKeys.push(...type.keys);
  applyNode(err, origin, listedKeys);
  return err;
}

/**
 * Reports whether `err` is an instance of `Class`, or may be one once its fields are set. A class that
 * defines its own `instanceof`, such as Boom, may test one of those fields.
 */
function mayBeInstance(err: Error, Class: Class): boolean {
  return hasCustomInstanceof(Class) || err instanceof Class;
}

/**
 * Constructs an error with the `decode` hook of `type`. If the hook throws, the result is an error with
 * no class, which has the thrown value in `decodeError`.
 */
function constructByHook(type: NamedType, origin: Origin): Error {
  const { facts: attributes, links: references, table } = origin;
  try {
    const fields = Object.entries(getNodeFields(origin)).filter(([key]) => !key.startsWith("js."));
    const decoded = type.hooks?.decode(Object.fromEntries(fields));
    if (!isError(decoded) || !type.hasInstance(decoded)) {
      throw new TypeError(
        `wire: decode of "${type.name}" must return an error of its class, got ${formatArgument(decoded)}`,
      );
    }
    const isShared =
      getOrigin(decoded) ?? table.userSentinels.some((named) => isSameSentinel(decoded, named));
    if (isShared || !isNativeError(decoded) || !Object.isExtensible(decoded)) {
      // The hook's error is shared, frozen or not native, so we cannot give it our methods. Return
      // a new error instead, through which `As` finds the hook's.
      return constructByKeys([], {
        ...origin,
        links: { ...references, refs: { ...references.refs, As: [decoded] } },
      });
    }
    defineHiddenProperty(decoded, "message", attributes.blank ? "" : attributes.message);
    applyNode(decoded, origin);
    return decoded;
  } catch (thrown) {
    const err = constructByKeys([], origin);
    setField(err, "decodeError", thrown);
    return err;
  }
}
