// Finds the code, such as "ENOENT", of an error from a runtime or a library, wherever it is stored.

import { knownErrno } from "../protocol/symbols.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { isErrno } from "./errno-names.ts";

/** Deno's fetch gives only a message. The errno's number varies by system, so its description is used. */
const errnoByDescription: Partial<Record<string, string>> = {
  "Connection refused": "ECONNREFUSED",
  "Connection reset by peer": "ECONNRESET",
  "Connection timed out": "ETIMEDOUT",
  "Operation timed out": "ETIMEDOUT",
  "Broken pipe": "EPIPE",
  "No route to host": "EHOSTUNREACH",
  "Network is unreachable": "ENETUNREACH",
};

type CodedError = ErrorNode & { syscall?: unknown; info?: { code?: unknown } | null };

/** Returns the errno of `err`, or else its code, or else "". */
export function getErrorCode(err: CodedError): string {
  const code = err[knownErrno] ?? err.code;
  if (code === "ENOENT") return isNameLookup(err) ? "ENOTFOUND" : code;
  const overwritten = code === undefined ? undefined : getOverwrittenErrno(err, code);
  if (overwritten) return overwritten === "ENOENT" && isNameLookup(err) ? "ENOTFOUND" : overwritten;
  if (typeof code !== "string") {
    const message = getLeafMessage(err);
    // This saves running the pattern on most messages.
    if (!message.endsWith(")")) return "";
    return errnoByDescription[/([A-Z][a-z ]+) \(os error \d+\)$/.exec(message)?.[1] ?? ""] ?? "";
  }
  if (!code.startsWith("ERR_FS_") && !code.startsWith("ERR_SYSTEM_")) return code;
  const errno = err.info?.code ?? /_(E[A-Z]+)$/.exec(code)?.[1];
  return typeof errno === "string" ? errno : code;
}

/**
 * Returns the errno of a system error whose `code` a library has overwritten, as nodemailer does. It
 * is read from Node's message: "connect ECONNREFUSED …" or "ENOENT: no such file …".
 */
function getOverwrittenErrno(err: CodedError, code: unknown): string | undefined {
  // Node's `syscall` is an own property. A class's getter of that name might throw.
  if (isErrno(code) || !Object.hasOwn(err, "syscall") || typeof err.syscall !== "string")
    return undefined;
  const [message, prefix] = [String(err.message), `${err.syscall} `];
  const match = message.startsWith(prefix)
    ? /^E[A-Z\d_]+\b/.exec(message.slice(prefix.length))
    : /^E[A-Z\d_]+(?=: )/.exec(message);
  return match && isErrno(match[0]) ? match[0] : undefined;
}

/**
 * True if `err` is a failed name lookup, which on Windows can have the code ENOENT. HTTP clients
 * copy that code and the message but not `syscall`, so the message is checked too.
 */
function isNameLookup(err: CodedError): boolean {
  if (err.syscall !== undefined) return err.syscall === "getaddrinfo";
  return typeof err.message === "string" && err.message.includes("getaddrinfo ENOENT");
}

/**
 * Returns the message of `err`, or "" if it has a cause or Go's `Error` method. The message of such
 * an error may only be quoting another's, so it must not be used to classify.
 */
export function getLeafMessage(err: ErrorNode): string {
  return !err.Error && !err.cause && typeof err.message === "string" ? err.message : "";
}
