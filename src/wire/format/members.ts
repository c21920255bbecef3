// The type that each known member of a node must have.

import { isRecord } from "./json.ts";
import type { Node } from "./schema.ts";

type Predicate = (value: unknown) => boolean;

const isString: Predicate = (value) => typeof value === "string";
const isBoolean: Predicate = (value) => typeof value === "boolean";
const isStringList: Predicate = (value) => Array.isArray(value) && value.every(isString);
const isIndexList: Predicate = (value) => Array.isArray(value) && value.every(Number.isInteger);
const isReference: Predicate = (value) => Number.isInteger(value) || isIndexList(value);
const isCode: Predicate = (value) => isString(value) || typeof value === "number";
const isListRecord: Predicate = (value) =>
  isRecord(value) && Object.values(value).every(Array.isArray);
const isReferenceRecord: Predicate = (value) =>
  isRecord(value) && Object.values(value).every(isReference);

export const memberTypes: Record<keyof Node, [description: string, isValid: Predicate]> = {
  message: ["a string", isString],
  blank: ["a boolean", isBoolean],
  name: ["a string", isString],
  code: ["a string or number", isCode],
  errno: ["a string", isString],
  sentinel: ["a string", isString],
  type: ["a list of names", isStringList],
  is: ["a list of names", isStringList],
  not: ["a list of names", isStringList],
  timeout: ["a boolean", isBoolean],
  temporary: ["a boolean", isBoolean],
  stack: ["a string", isString],
  fields: ["an object", isRecord],
  lists: ["an object of lists", isListRecord],
  nonFinite: ["an object", isRecord],
  lost: ["a list of names", isStringList],
  refs: ["an object of indexes", isReferenceRecord],
  cause: ["an index", Number.isInteger],
  errors: ["a list of indexes", isIndexList],
};

export function isKnownMember(key: string): key is keyof Node {
  return Object.hasOwn(memberTypes, key);
}
