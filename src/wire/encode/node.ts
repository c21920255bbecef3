// Encodes one error as a node with all that could be sent, before truncate.ts reduces it to fit.
// Nothing here throws, whatever the error does.

import { isFieldVisible } from "../../internal/coerce/visibility.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { getErrorCode } from "../../internal/classify/error-code.ts";
import { isUnclassifiable } from "../../internal/classify/predicates.ts";
import { toTimeoutError } from "../../internal/classify/timeouts.ts";
import { getSafeText } from "../../internal/coerce/message.ts";
import { getFrames } from "../../internal/stack/frames.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { getOrigin } from "../decode/origin.ts";
import { isKnownMember } from "../format/members.ts";
import type { Attributes } from "../format/schema.ts";
import type { NamedType, Table } from "../table.ts";
import type { EncodeContext, EncodedNode } from "./context.ts";
import { addFields } from "./encode-fields.ts";
import { findFalseMatches } from "./false-matches.ts";
import { findTypes } from "./find-types.ts";
import { flattenJoins } from "./joins.ts";
import { mergeNames } from "./merge-names.ts";
import { selectFields } from "./select-fields.ts";
import { findSentinelName, getMatchedNames } from "./sentinels.ts";
import { getShortLimit } from "./size.ts";
import { getWrappedErrors } from "./wrapped-errors.ts";

export function encodeNode(err: ErrorNode, context: EncodeContext): EncodedNode {
  const node: EncodedNode = { attributes: { message: "…" }, references: {}, lost: [] };
  const { attributes, references, lost } = node;
  const { table } = context;
  // An error that was itself decoded passes on what it arrived with.
  const origin = getOrigin(err);
  const isWrapper = addWrappedErrors(node, err, context);
  const isTextRead = addMessage(node, err, isWrapper, context);
  try {
    const types = findTypes(err, table);
    addNameAndCode(attributes, err);
    addNames(attributes, err, types, table);
    addFields(node, selectFields(err, types, node, context), context);
    addTimeout(attributes, err);
    const not = mergeNames(
      origin?.facts.not,
      attributes.not,
      findFalseMatches(err, { facts: attributes, links: references, table }, types),
    );
    if (not.length > 0) attributes.not = not;
    const stack = context.stacks && isTextRead ? callOrUndefined(() => getStack(err)) : undefined;
    if (stack !== undefined) attributes.stack = stack;
    if (context.stacks && !isTextRead) lost.push("stack");
    if (origin?.table === table) addUnknownMembers(attributes, origin.facts);
  } catch {
    // A proxy may throw whenever it is read. What is known so far is sent.
  }
  const allLost = mergeNames(origin?.facts.lost, lost);
  if (allLost.length > 0) attributes.lost = allLost;
  return node;
}

/** Adds the errors that `err` wraps, except those that close a cycle. Reports whether it wraps any. */
function addWrappedErrors(
  { references, lost }: EncodedNode,
  err: ErrorNode,
  context: EncodeContext,
): boolean {
  const { errors, cause } = getWrappedErrors(err);
  const flattened = errors && flattenJoins(err, errors, context);
  if (flattened) lost.push("nesting");
  const members = flattened ?? errors;
  if (members) references.errors = members.filter((member) => !context.path.has(member));
  if (cause && !context.path.has(cause)) references.cause = cause;
  if (references.errors?.length !== members?.length || references.cause !== cause)
    lost.push("errors");
  return (errors ?? cause) !== undefined;
}

/**
 * Adds the message of `err`, and reports whether the read budget allows its text to be read.
 *
 * A wrapper's message repeats those below it, so reading them all could take quadratic time. It is
 * therefore left as "…" in two cases: it is long and the budget is spent, or it is empty and lies
 * deep in the tree, where computing its text would traverse all that it wraps.
 */
function addMessage(
  { attributes, lost }: EncodedNode,
  err: ErrorNode,
  isWrapper: boolean,
  context: EncodeContext,
): boolean {
  const { readBudget } = context;
  const isEmpty = callOrUndefined(() => err.message === "");
  const isDecoded = isEmpty && getOrigin(err) !== undefined;
  const isBlank = isEmpty && (isDecoded || callOrUndefined(() => typeof err.Error !== "function"));
  const text =
    isWrapper && isBlank && !isDecoded && context.path.size > 100 ? undefined : getSafeText(err);
  const isReadable =
    text !== undefined && (readBudget.text > 0 || text.length <= getShortLimit(context.maxBytes));
  readBudget.text -= text?.length ?? 0;
  if (text !== undefined && (isReadable || !isWrapper)) attributes.message = text;
  else lost.push("message");
  if (isBlank && text !== "") attributes.blank = true;
  return isReadable;
}

function addNameAndCode(attributes: Attributes, err: ErrorNode): void {
  const name = callOrUndefined(() => err.name);
  if (typeof name === "string" && name !== "Error") attributes.name = name;
  const code = callOrUndefined(() => err.code);
  const errno = callOrUndefined(() => getErrorCode(err));
  if ((code === undefined && !errno) || !isFieldVisible(err, "code")) return;
  if (typeof code === "string" || Number.isFinite(code)) attributes.code = code as string | number;
  if (errno && errno !== code) attributes.errno = errno;
}

function addNames(attributes: Attributes, err: ErrorNode, types: NamedType[], table: Table): void {
  const sentinel = findSentinelName(err, table);
  const typeNames = mergeNames(
    getOrigin(err)?.facts.type,
    types.map(({ name }) => name),
  );
  const matchedNames = getMatchedNames(err, table).filter((name) => name !== sentinel);
  if (sentinel !== undefined) attributes.sentinel = sentinel;
  if (typeNames.length > 0) attributes.type = typeNames;
  if (matchedNames.length > 0) attributes.is = matchedNames;
}

function addTimeout(attributes: Attributes, err: ErrorNode & { Temporary?: unknown }): void {
  const callMethod = (method: unknown): boolean | undefined =>
    typeof method === "function" ? method.call(err) === true : undefined;
  try {
    const timeout = callMethod(err.Timeout);
    const temporary = callMethod(err.Temporary);
    if (timeout !== undefined) {
      attributes.timeout = timeout;
      if (temporary === undefined) attributes.not = ["net.Error"];
      else if (temporary !== timeout) attributes.temporary = temporary;
    } else if (!isUnclassifiable(err) && toTimeoutError(err)) attributes.timeout = true;
    else if (temporary !== undefined) attributes.temporary = temporary;
  } catch {
    // A method that throws gives no result to send.
  }
}

/** Copies the members of a received node that a later release added. */
function addUnknownMembers(attributes: Attributes, received: Attributes): void {
  for (const [key, value] of Object.entries(received)) {
    if (!isKnownMember(key)) Reflect.set(attributes, key, JSON.parse(JSON.stringify(value)));
  }
}

/** Returns the stack of an error, unless it has no frames. */
function getStack({ stack, message }: ErrorNode): string | undefined {
  return getFrames(stack, message).length > 0 ? (stack as string) : undefined;
}
