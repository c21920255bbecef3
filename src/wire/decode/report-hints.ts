// Derives from a node what `errors.Report` cannot learn from the methods of the decoded error.

import { getSafeText } from "../../internal/coerce/message.ts";
import { getNodeFields, type Origin } from "./origin.ts";

/** Reports whether a node has the form that `Join` gives: its message is its members', a line each. */
export function isJoinNode({ facts: attributes, links: references }: Origin): boolean {
  if (attributes.type?.length !== 1 || attributes.type[0] !== "js.AggregateError") return false;
  if (
    attributes.blank ||
    attributes.fields ||
    attributes.code !== undefined ||
    references.cause ||
    references.refs
  )
    return false;
  return attributes.message === references.errors?.map(getSafeText).join("\n");
}

/**
 * Returns what the original wrapped, in the order of a report. Returns undefined if the node has no
 * `js.` field, since its references then have it all.
 */
export function listWrappedValues(origin: Origin): unknown[] | undefined {
  const { cause, errors } = origin.links;
  if (!origin.facts.fields && !origin.links.refs) return undefined;
  const fields = getNodeFields(origin);
  if (!Object.keys(fields).some((key) => key.startsWith("js."))) return undefined;
  const listField = (key: string): unknown[] => (key in fields ? [fields[key]].flat() : []);
  const inOtherProperties = [
    ...listField("js.error"),
    ...listField("js.suppressed"),
    ...listField("js.causeText" in fields ? "js.causeText" : "js.cause").filter(
      (cause) => cause !== null,
    ),
  ];
  const listed = new Set(inOtherProperties);
  const members =
    "js.errors" in fields
      ? listField("js.errors")
      : (errors ?? []).filter((member) => !listed.has(member));
  return [
    ...members,
    ...inOtherProperties,
    ...(cause && !errors && !listed.has(cause) ? [cause] : []),
  ];
}
