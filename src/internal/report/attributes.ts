// The fields that a heading shows. They are a fixed list, because any other field may be secret.

import { isFieldVisible } from "../coerce/visibility.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { decodedFrom } from "../protocol/symbols.ts";
import { maskWords } from "../coerce/redact.ts";

const numericKeys = ["status", "statusCode", "exitCode", "errcode"];

/** The keys under which validators say which part of the input has a problem. */
const pathKeys = ["instancePath", "path", "property"];

/**
 * Returns the attributes of `err` that `message` lacks, such as "ENOENT" and "status 503". Only a
 * member of a list shows its path.
 */
export function getAttributes(err: ErrorNode, message: string, isMember: boolean): string[] {
  const attributes: string[] = [];
  const shownValues: unknown[] = [];
  function add(label: string, value: string | number | undefined): void {
    if (value === undefined || shownValues.includes(value) || mentionsValue(message, value)) return;
    attributes.push(`${label}${value}`);
    shownValues.push(value);
  }

  const code = readField(err, "code");
  // The numeric code of a DOMException says less than its name.
  if (typeof code === "string" || (typeof code === "number" && !("ABORT_ERR" in err)))
    add("", code);
  for (const key of numericKeys) {
    const value = readField(err, key);
    if (typeof value === "number") add(`${key} `, value);
  }
  const signal = readField(err, "signal");
  if (typeof signal === "string" && /^SIG[A-Z\d]+$/.test(signal)) add("signal ", signal);
  for (const [key, path] of isMember ? getPaths(err, message) : []) add(`${key} `, path);
  return attributes;
}

/** Returns the paths of `err` that `message` lacks, masked, each with its key. */
export function getPaths(err: ErrorNode, message: string): [key: string, path: string][] {
  return pathKeys.flatMap((key): [string, string][] => {
    const path = formatPath(readField(err, key) ?? err[decodedFrom]?.facts?.fields?.[`js.${key}`]);
    if (!path || containsToken(message, path)) return [];
    return [[key, key === "instancePath" ? path : maskPath(path)]];
  });
}

function readField(err: ErrorNode, key: string): unknown {
  try {
    const value: unknown = Reflect.get(err, key);
    return value === undefined || isFieldVisible(err, key) ? value : undefined;
  } catch {
    return undefined; // A getter failed.
  }
}

/** GraphQL and some validators give a path as a list of keys and indexes. */
function formatPath(path: unknown): string {
  const isKey = (key: unknown): boolean => typeof key === "string" || typeof key === "number";
  if (Array.isArray(path)) return path.every(isKey) ? path.join(".") : "";
  return typeof path === "string" ? path : "";
}

/** Masks `path` as a word of a summary. Its indexes, as in `items[2].sku`, do not count as digits. */
function maskPath(path: string): string {
  const keys = path.replace(/\[\d+\]|(^|\.)\d+(?=\.|$)/g, "");
  return maskWords(keys) === keys ? path : maskWords(path);
}

/** A short number occurs in many messages by chance, as in `2>&1`, so it counts only with a label. */
function mentionsValue(message: string, value: string | number): boolean {
  const labels = typeof value === "number" && value < 100 ? ["code ", "status "] : [""];
  // gRPC starts its message with the code.
  return (
    message.startsWith(`${value} `) ||
    labels.some((label) => containsToken(message, `${label}${value}`))
  );
}

/** Reports whether `text` has `token`, other than as a part of a longer word or number. */
function containsToken(text: string, token: string): boolean {
  if (token === "") return true;
  for (let start = -1; (start = text.indexOf(token, start + 1)) >= 0;) {
    const end = start + token.length;
    const continuesBefore = /([a-z\d]|\d\.)$/i.test(text.slice(Math.max(0, start - 2), start));
    if (!continuesBefore && !/^([a-z\d]|\.\d)/i.test(text.slice(end, end + 2))) return true;
  }
  return false;
}
