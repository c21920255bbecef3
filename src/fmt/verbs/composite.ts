// The brackets, separators and labels of slices, maps and structs.

import { isNativeError } from "../../internal/protocol/guards.ts";
import type { Spec } from "../spec.ts";
import { formatInteger } from "./integer.ts";
import { compareKeys } from "./key-order.ts";
import { hasCustomToString, getTypeName } from "./reflect.ts";
import { StringBuilder } from "./string-builder.ts";

/** What the formatting of a composite needs from its caller. Neither callback throws. */
export interface CompositeContext {
  readonly spec: Spec;
  /** The number of members that may still be printed. */
  remainingMembers: number;
  formatMember(member: unknown, verb: string): string;
  /** Formats a value that was thrown while a member was being read. */
  formatMemberPanic(thrown: unknown, verb: string): string;
}

/** Formats each of `items`, with separators. The list is truncated at the limit on members. */
function formatList<T>(
  items: Iterable<T>,
  context: CompositeContext,
  formatItem: (item: T) => string,
): string {
  const builder = new StringBuilder();
  let separator = "";
  for (const item of items) {
    if (context.remainingMembers-- <= 0) return `${builder.build()}${separator}%!(TOOLONG)`;
    builder.append(separator + formatItem(item));
    separator = context.spec.goSyntax ? ", " : " ";
  }
  return builder.build();
}

export function formatSlice(
  slice: Iterable<unknown>,
  verb: string,
  context: CompositeContext,
): string {
  const text = formatList(slice, context, (element) => context.formatMember(element, verb));
  return context.spec.goSyntax ? `${getTypeName(slice)}{${text}}` : `[${text}]`;
}

/** Formats `bytes` as a list of integers. `isOperand` is false if they are a member of one. */
export function formatByteSlice(
  bytes: Uint8Array,
  verb: string,
  context: CompositeContext,
  isOperand: boolean,
): string {
  const { spec } = context;
  const text = formatList(bytes, context, (byte) => formatByte(byte, verb, spec));
  if (!spec.goSyntax) return `[${text}]`;
  return `${isOperand && verb === "v" ? "[]byte" : getTypeName(bytes)}{${text}}`;
}

function formatByte(byte: number, verb: string, spec: Spec): string {
  const text =
    verb === "v" && spec.goSyntax
      ? formatInteger(byte, "x", { ...spec, sharp: true })
      : formatInteger(byte, verb, spec);
  return text ?? `%!${verb}(uint8=${formatByte(byte, "v", spec)})`;
}

export function formatMap(
  map: Map<unknown, unknown>,
  verb: string,
  context: CompositeContext,
): string {
  // A loop copies the entries in half the time of a spread.
  const entries: [key: unknown, value: unknown][] = [];
  for (const entry of map) entries.push(entry);
  entries.sort((a, b) => compareKeys(a[0], b[0]));
  const text = formatList(
    entries,
    context,
    (entry) => `${context.formatMember(entry[0], verb)}:${context.formatMember(entry[1], verb)}`,
  );
  return context.spec.goSyntax ? `${getTypeName(map)}{${text}}` : `map[${text}]`;
}

export function formatStruct(struct: object, verb: string, context: CompositeContext): string {
  const { fieldNames, goSyntax } = context.spec;
  const type = getTypeName(struct);
  const text = formatList(getFields(struct, type), context, (field) => {
    const name = typeof field === "string" ? field : field.name;
    return (fieldNames || goSyntax ? `${name}:` : "") + formatField(struct, field, verb, context);
  });
  if (type.startsWith("*")) return `&${goSyntax ? type.slice(1) : ""}{${text}}`;
  return `${goSyntax ? type : ""}{${text}}`;
}

/** The key of an own enumerable property, or a computed field. */
type Field = string | { readonly name: string; read(): unknown };

/**
 * Returns the own enumerable keys of `struct`. It adds an error's message, which is not enumerable,
 * and the text of an object that has a `toString` but no fields, such as a `Date`.
 */
function getFields(struct: object, type: string): Field[] {
  const keys = Object.keys(struct);
  if (Object.hasOwn(struct, "message") && isNativeError(struct) && !keys.includes("message")) {
    const name = type === "*errors.errorString" ? "s" : "message";
    return [{ name, read: () => struct.message }, ...keys];
  }
  return keys.length === 0 && hasCustomToString(struct)
    ? [{ name: "text", read: () => (struct as { toString(): string }).toString() }]
    : keys;
}

function formatField(
  struct: object,
  field: Field,
  verb: string,
  context: CompositeContext,
): string {
  try {
    const member =
      typeof field === "string" ? (struct as Record<string, unknown>)[field] : field.read();
    return context.formatMember(member, verb);
  } catch (thrown) {
    return context.formatMemberPanic(thrown, verb);
  }
}
