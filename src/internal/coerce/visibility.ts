import type { ErrorNode } from "../protocol/node.ts";
import { getSourceObject, hasPrivateFields } from "../tree/adapter.ts";
import { isErrorLikeObject } from "../tree/error-like.ts";
import { getPublishedFields } from "../tree/field-privacy.ts";

/**
 * Reports whether a report or a payload may show the primitive `err[key]`. For an adapter whose fields
 * are private, that is so only if the source's own output has it: its `toJSON`, or else its summary.
 */
export function isFieldVisible(err: ErrorNode, key: string): boolean {
  const source = getSourceObject(err);
  if (!source || !hasPrivateFields(err)) return true;
  try {
    const value: unknown = Reflect.get(err, key);
    return isErrorLikeObject(source)
      ? Reflect.get(getPublishedFields(source), key) === value
      : String(err.message).includes(`"${key}":${JSON.stringify(value)}`);
  } catch {
    return false; // A getter or `toJSON` failed.
  }
}
