// The methods of a decoded error, which take their results from its node. Those of its own class
// could be wrong, since only some of its fields are sent.

import { defineHiddenProperty } from "../../internal/protocol/properties.ts";
import { decodedFrom } from "../../internal/protocol/symbols.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { toTimeoutError } from "../../internal/classify/timeouts.ts";
import { defineErrorClass, type ErrorClass } from "../../internal/stack/error-classes.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import type { Attributes } from "../format/schema.ts";
import { ErrMalformed, isSameSentinel, type Table } from "../table.ts";
import { getOrigin, type Origin } from "./origin.ts";

type DecodedError = Error & ErrorNode;

function includesSentinel(
  names: Iterable<string> | undefined,
  target: object,
  table: Table,
): boolean {
  for (const name of names ?? []) {
    const named = table.sentinelByName.get(name);
    if (named && isSameSentinel(target, named)) return true;
  }
  return false;
}

/** Reports whether the node lists `target` in `not`. */
export function isDeniedTarget(this: DecodedError, target: object): boolean {
  const origin = getOrigin(this);
  return !!origin && includesSentinel(origin.facts.not, target, origin.table);
}

/** Calls a method of the error's class. Returns undefined if there is none, or if it throws. */
function callClassMethod(method: unknown, err: DecodedError, target: unknown): unknown {
  return typeof method === "function"
    ? callOrUndefined((): unknown => method.call(err, target))
    : undefined;
}

const decodedErrorMethods = {
  Error(this: DecodedError): string {
    const attributes = getOrigin(this)?.facts;
    return this.message === "" && attributes?.blank ? attributes.message : this.message;
  },
  Unwrap(this: DecodedError): unknown {
    const { errors, cause } = getOrigin(this)?.links ?? this;
    return errors ?? cause ?? null;
  },
  Is(this: DecodedError, target: object): boolean {
    const origin = getOrigin(this);
    if (!origin) return false;
    const { facts: attributes, table, Is } = origin;
    if (includesSentinel(attributes.is, target, table)) return true;
    if (target === ErrMalformed && "decodeError" in this) return true;
    if (!Is || isDeniedTarget.call(this, target)) return false;
    // The class's own `Is` may be wrong if a field was not sent. The sender has already listed the
    // table's sentinels that match, so any other sentinel in the table does not.
    if (attributes.lost && includesSentinel(table.sentinelByName.keys(), target, table))
      return false;
    return !!callClassMethod(Is, this, target);
  },
  As(this: DecodedError, target: typeof Error): unknown {
    const origin = getOrigin(this);
    const results = [origin?.links.refs?.As ?? []].flat();
    const match = results.find((result) => callOrUndefined(() => result instanceof target));
    return match ?? callClassMethod(origin?.As, this, target);
  },
};

const methodEntries = /* @__PURE__ */ Object.entries(decodedErrorMethods);

/** The class of a decoded error whose own class the codec does not know. */
export const RemoteError: ErrorClass = /* @__PURE__ */ defineErrorClass(
  "*wire.remoteError",
  decodedErrorMethods,
);

/** Gives an instance of another class the methods of `RemoteError`, and its origin. */
export function overrideMethods(err: DecodedError, origin: Origin): void {
  const { facts, links, table, wrappedValues, isJoin } = origin;
  defineHiddenProperty(err, decodedFrom, {
    facts,
    links,
    table,
    wrappedValues,
    isJoin,
    Is: err.Is,
    As: err.As,
  });
  for (const [name, method] of methodEntries) defineHiddenProperty(err, name, method);
}

export function defineTimeoutMethods(
  err: ErrorNode,
  { timeout, temporary = timeout, not }: Attributes,
): void {
  // A runtime's own timeout error is recognised by its name or code. It had no `Timeout` method at
  // the sender, so it gets none here.
  if (timeout && temporary && !("Timeout" in err) && toTimeoutError(err)) return;
  if (timeout !== undefined) defineHiddenProperty(err, "Timeout", () => timeout);
  if (temporary === undefined || not?.includes("net.Error")) return;
  defineHiddenProperty(err, "Temporary", () => temporary);
}
