// Encodes the properties `cause`, `errors`, `error` and `suppressed` as the fields "js.cause" and so
// on, where a receiver could not rebuild them from the errors that the node wraps.

import { inheritsFromBuiltin } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { describeValue } from "../../internal/coerce/message.ts";
import { getCauseValue, getErrorList, getWrappedValues } from "../../internal/tree/children.ts";
import { isTreeNode, getListMembers } from "../../internal/tree/error-like.ts";
import { toTreeNode } from "../../internal/tree/nodes.ts";
import { fitsInBytes, measureJson, truncateText } from "./size.ts";
import { getOrigin } from "../decode/origin.ts";
import { repeatsMember } from "../../internal/tree/library-causes.ts";

/**
 * Returns the fields for `err`. A value that is neither an error nor a JSON primitive may hold
 * secrets, so it is sent as the text that a report shows, and its field is added to `lost`. So is
 * that of a text or a list that exceeds `maxBytes`, which is truncated.
 */
export function encodeJsProperties(
  err: ErrorNode,
  lost: string[],
  maxBytes: number,
): [string, unknown][] {
  const fields: [string, unknown][] = [];
  const addField = (key: string, value: unknown, isList = Array.isArray(value)): void => {
    const addLoss = (): void => {
      if (lost.at(-1) !== `fields.${key}`) lost.push(`fields.${key}`);
    };
    const encodeValue = (item: unknown): unknown => {
      if (isTreeNode(item)) return toTreeNode(item);
      const text = isJsonPrimitive(item) ? item : describeMember(item);
      const sent =
        typeof text === "string" && !fitsInBytes(text, maxBytes)
          ? truncateText(text, maxBytes / 2)
          : text;
      if (!Object.is(sent, item)) addLoss();
      return sent;
    };
    if (!isList) fields.push([key, encodeValue(value)]);
    else if ((value as unknown[]).length > maxBytes && (value as unknown[]).some(isTreeNode))
      addLoss();
    else fields.push([key, encodeList(value as unknown[], encodeValue, maxBytes, addLoss)]);
  };
  if (typeof err.Unwrap === "function") {
    // A decoded error passes on the fields that it arrived with.
    const values = getOrigin(err) ? [] : getWrappedValues(err);
    if (values.every(isTreeNode)) return fields;
    if (values.length === 1) addField("js.cause", values[0], false);
    else addField("js.errors", values);
    return fields;
  }
  const isSuppressed = err.name === "SuppressedError";
  const members = isSuppressed ? getListMembers(err.errors) : getErrorList(err);
  const ownCause = getCauseValue(err);
  const cause = repeatsMember(err, ownCause, members) ? undefined : ownCause;
  if (!members && !isSuppressed && (cause === undefined || isTreeNode(cause))) return fields;
  if (isSuppressed) {
    addField("js.error", err.error, false);
    addField("js.suppressed", err.suppressed, false);
  }
  const hasList =
    members && (members.length > 0 || isSuppressed || inheritsFromBuiltin(err, "AggregateError"));
  const wrapsCause = [cause].flat().some(isTreeNode);
  if (
    hasList &&
    (isSuppressed || wrapsCause || members.length === 0 || !members.every(isTreeNode))
  ) {
    addField("js.errors", members);
  }
  const isCauseRebuilt = isTreeNode(cause) && !isSuppressed && !members?.some(isTreeNode);
  if (cause !== undefined && cause !== null && !isCauseRebuilt) addField("js.cause", cause);
  return fields;
}

/**
 * Encodes the members of `list`. If they exceed `maxBytes` and none is an error, it keeps those that
 * fit in half of that, which leaves space for the rest of the payload, and a count of the others.
 */
function encodeList(
  list: unknown[],
  encodeValue: (item: unknown) => unknown,
  maxBytes: number,
  onTruncate: () => void,
): unknown[] {
  if (list.some(isTreeNode)) return Array.from(list, encodeValue);
  const members: unknown[] = [];
  let [byteCount, prefixLength] = [0, 0];
  for (const item of list) {
    const member = encodeValue(item);
    byteCount += measureJson(member ?? null) + ",".length;
    if (byteCount > maxBytes) {
      onTruncate();
      return [...members.slice(0, prefixLength), `… ${list.length - prefixLength} more`];
    }
    members.push(member);
    if (byteCount <= maxBytes / 2) prefixLength = members.length;
  }
  return members;
}

function describeMember(value: unknown): string {
  return typeof value === "function" ? `func ${value.name}` : describeValue(value);
}

function isJsonPrimitive(value: unknown): boolean {
  return value === null || ["string", "number", "boolean", "undefined"].includes(typeof value);
}
