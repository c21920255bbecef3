import { isObject } from "../protocol/guards.ts";
import { truncateMiddle } from "./truncate.ts";

/**
 * Returns `value` as an error message shows it. An object shows only its type, since it may hold
 * secrets, and a long string is truncated.
 */
export function formatArgument(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(truncateMiddle(value, 40));
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value === "bigint") return `${value}n`;
  return isObject(value) ? Object.prototype.toString.call(value) : String(value);
}
