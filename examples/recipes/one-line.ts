import { stripVTControlCharacters } from "node:util";
import { errors, fmt, nil } from "errorf";

/** Returns the message of `err` and of each of its causes, on one line and with no stack. */
export function oneLine(err: unknown): string {
  const text = stripVTControlCharacters(formatTree(errors.From(err), new Set()));
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  return lines.filter(Boolean).join("; ");
}

function formatTree(node: Error, visited: Set<unknown>): string {
  visited.add(node);
  // For an object that is not an error, `errors.All` yields an adapter that has it in `value`.
  if ("value" in node && typeof node.value === "object") visited.add(node.value);
  const causes: [message: string, expanded: string][] = [];
  for (const cause of errors.All(node)) {
    // The recursion visits all that a cause wraps, so this takes only the direct causes.
    if (!visited.has(cause)) causes.push([fmt.Sprint(cause).trim(), formatTree(cause, visited)]);
  }
  // `errors.All` skips a cause that is a string or data. `errors.From` redacts the data.
  for (const cause of getWrappedValues(node)) {
    if (visited.has(cause)) continue;
    const message = typeof cause === "string" ? cause : errors.From(cause).message;
    causes.push([message, message]);
  }

  // A cause that the message quotes is expanded in place. The others are appended.
  let [head, tail] = [getMessage(node), ""];
  const unquoted: string[] = [];
  for (const [message, expanded] of causes.reverse()) {
    const index = findQuotation(head, message);
    if (index < 0) unquoted.unshift(expanded);
    else
      [head, tail] = [head.slice(0, index), expanded + head.slice(index + message.length) + tail];
  }
  return [head + tail, unquoted.join("\n")].filter(Boolean).join(": ");
}

function getWrappedValues(node: Error): unknown[] {
  const members: unknown[] = "errors" in node && Array.isArray(node.errors) ? node.errors : [];
  // In verror, `cause` is a method.
  return [...members, node.cause]
    .flat()
    .filter((value) => value !== nil && value !== undefined && typeof value !== "function");
}

/** Returns the index of the last `part` in `text`, or -1 if that is only a part of a word. */
function findQuotation(text: string, part: string): number {
  const index = text.lastIndexOf(part);
  const neighbors = text.charAt(index - 1) + text.charAt(index + part.length);
  return part && /\w/.test(neighbors) ? -1 : index;
}

function getMessage(node: Error): string {
  // A class that sets no name inherits a built-in one, such as "Error".
  const className = node.name in globalThis ? node.constructor.name : "";
  if (!node.message && className && className !== node.name) return className;
  return fmt.Sprint(node).trim();
}
