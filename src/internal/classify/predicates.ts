// Predicates that classify the errors of runtimes and libraries in Go's terms. Each tests one error,
// without traversing the errors that it wraps.
//
// A predicate follows what Go returns for the same failure. It rejects an ambiguous error, because a
// false positive is worse than a false negative. The predicates are separate exports, so that a
// bundler can drop the unused ones.

import { getErrorCode, getLeafMessage } from "./error-code.ts";
import { isErrno } from "./errno-names.ts";
import { decodedFrom, goType, knownErrno } from "../protocol/symbols.ts";
import type { ErrorNode } from "../protocol/node.ts";

export type ErrorPredicate = (err: ErrorNode) => boolean;

function createCodePredicate(...codes: string[]): ErrorPredicate {
  return (err) => codes.includes(getErrorCode(err));
}

/** True for a Go-style error with no code and a default name, which no other predicate accepts. */
export const isUnclassifiable: ErrorPredicate = (err) =>
  (err.code ?? err[knownErrno]) === undefined &&
  (err.name === "Error" || err.name === "AggregateError") &&
  typeof err.Error === "function";

/** The errnos that are consistent with the name AbortError, and with the name TimeoutError. */
const abortErrnos = ["ECANCELED"];
const timeoutErrnos = ["ETIMEDOUT", "ETIME", "ETIMEOUT"];

/**
 * True if `err` may be classified by its name. The Go methods of a user's type take precedence over
 * the name, and so does any errno that is not in `consistentErrnos`.
 */
function isClassifiableByName(err: ErrorNode, consistentErrnos: string[]): boolean {
  const code = getErrorCode(err);
  if (isErrno(code) && !consistentErrnos.includes(code)) return false;
  const hasGoMethods = typeof err.Error === "function" || typeof err.Timeout === "function";
  return !hasGoMethods || goType in err || decodedFrom in err;
}

/** Returns the name of the class of `err`, for libraries that leave `name` as "Error". */
function getClassName(err: ErrorNode): string {
  const Class: unknown = err.Error === undefined && err.constructor;
  return Class !== Error && typeof Class === "function" ? Class.name : "";
}

export const isNotExist: ErrorPredicate = /* @__PURE__ */ createCodePredicate("ENOENT");
export const isExist: ErrorPredicate = /* @__PURE__ */ createCodePredicate("EEXIST", "ENOTEMPTY");
export const isPermissionDenied: ErrorPredicate = /* @__PURE__ */ createCodePredicate(
  "EACCES",
  "EPERM",
);
export const isUnsupported: ErrorPredicate = /* @__PURE__ */ createCodePredicate(
  "ENOSYS",
  "ENOTSUP",
  "EOPNOTSUPP",
);

/** Node and Bun use these exact messages for a closed handle. A real EBADF has a longer one. */
export const isClosedFile: ErrorPredicate = (err) =>
  err.name === "BadResource" ||
  err.code === "ERR_DIR_CLOSED" ||
  (err.code === "EBADF" && /^(file closed|Bad file descriptor)$/.test(getLeafMessage(err))) ||
  (err.code === "ERR_INVALID_STATE" && getLeafMessage(err).includes("FileHandle is clos"));

export const isClosedPipe: ErrorPredicate = (err) =>
  err.code === "ERR_STREAM_DESTROYED" ||
  err.code === "ERR_STREAM_WRITE_AFTER_END" ||
  (err.name === "TypeError" &&
    /(WritableStream( that)?|^(The s|S)tream) is clos|^Cannot write to a clos\w+ writable stream/i.test(
      getLeafMessage(err),
    ));

/** The server closed the connection before it sent anything. */
export const isEof: ErrorPredicate = (
  err: ErrorNode & { socket?: { bytesRead?: unknown } | null },
) => err.code === "UND_ERR_SOCKET" && err.socket?.bytesRead === 0;

export const isPrematureClose: ErrorPredicate = (err) => err.code === "ERR_STREAM_PREMATURE_CLOSE";

export const isUnexpectedEof: ErrorPredicate = (err) =>
  isPrematureClose(err) ||
  err.code === "Z_BUF_ERROR" ||
  err.code === "UND_ERR_RES_CONTENT_LENGTH_MISMATCH" ||
  // The name identifies the error of the HTTP client got. Node uses the same code for a program that
  // writes a body of the wrong length.
  (err.code === "ERR_HTTP_CONTENT_LENGTH_MISMATCH" && err.name === "ReadError") ||
  // llhttp reached the end of the input inside a message. undici's error for that has no code.
  err.code === "HPE_INVALID_EOF_STATE" ||
  (err.name === "HTTPParserError" && getLeafMessage(err).endsWith("(Invalid EOF state)")) ||
  // With "bad response" or "bad upgrade", the peer violated the protocol instead.
  (err.code === "UND_ERR_SOCKET" && !isEof(err) && !getLeafMessage(err).startsWith("bad "));

/** An aborted operation. `isCancellation` decides from its reason whether it was canceled. */
export const isAbort: ErrorPredicate = (err) =>
  err.code === "ERR_CANCELED" ||
  (hasAbortName(err) && isClassifiableByName(err, abortErrnos) && !isSpuriousAbort(err));

function hasAbortName(err: ErrorNode): boolean {
  const name = err.name === "AbortError" ? err.name : getClassName(err);
  return name !== "" && (name === "AbortError" || name.endsWith("UserAbortError"));
}

/**
 * True for an `AbortError` that the caller did not request. undici uses that name when a proxy
 * refuses the request, and the Redis clients use it when the connection is lost.
 */
function isSpuriousAbort(err: ErrorNode): boolean {
  const message = String(err.message);
  if (err.code === "UND_ERR_ABORTED") return message !== "Request aborted";
  const Superclass = Object.getPrototypeOf(err.constructor) as { name?: unknown } | null;
  return Superclass?.name === "RedisError" || message.includes("due to connection close");
}

/**
 * The reason that a runtime gives a signal after a plain `abort()` or `AbortSignal.timeout`. Only its
 * message distinguishes it from a `DOMException` that the caller created.
 */
export const isDefaultAbortReason: ErrorPredicate = (err) =>
  "ABORT_ERR" in err &&
  /^(Th(e|is) (operation|signal) (was aborted( due to timeout)?|has been aborted|timed out)|[Ss]ignal (is aborted without reason|timed out))\.? ?$/.test(
    String(err.message),
  );

export const isDeadlineError: ErrorPredicate = (err) =>
  // A system call that timed out did not exceed the caller's deadline.
  (err.name === "TimeoutError" &&
    isClassifiableByName(err, timeoutErrnos) &&
    !("syscall" in err)) ||
  err.code === "UND_ERR_HEADERS_TIMEOUT" ||
  err.code === "UND_ERR_BODY_TIMEOUT" ||
  (err.code === "ECONNABORTED" && isSuperagentTimeout(err)) ||
  // axios uses these two codes for its own timeout, and one of them when the user leaves the page.
  (err.name === "AxiosError" &&
    (err.code === "ECONNABORTED" || err.code === "ETIMEDOUT") &&
    !err.cause &&
    err.message !== "Request aborted");

/** superagent's timeout is a plain `Error` with a numeric `timeout` field and no `syscall`. */
function isSuperagentTimeout(err: ErrorNode): boolean {
  try {
    const timeout: unknown = Object.getOwnPropertyDescriptor(err, "timeout")?.value;
    return typeof timeout === "number" && err.name === "Error" && !("syscall" in err);
  } catch {
    return false; // A proxy's trap threw.
  }
}

const timeoutCodes = [
  "EAGAIN",
  "EWOULDBLOCK",
  "ETIMEDOUT",
  "ETIMEOUT", // A DNS timeout.
  "ERR_SOCKET_CONNECTION_TIMEOUT",
  "UND_ERR_CONNECT_TIMEOUT",
];

/** A timeout at any layer, which need not be the caller's deadline. */
export const isTimeoutError: ErrorPredicate = (err) =>
  timeoutCodes.includes(getErrorCode(err)) ||
  // Libraries that are written in Rust quote the errno's description, with their own code or none.
  getLeafMessage(err).includes("timed out (os error") ||
  // The name of a decoded error is ignored, because its payload records whether it is a timeout.
  ([err.name, getClassName(err)].some(hasTimeoutSuffix) &&
    isClassifiableByName(err, timeoutErrnos) &&
    !(decodedFrom in err));

const hasTimeoutSuffix = (name: unknown): boolean =>
  typeof name === "string" && name.endsWith("TimeoutError");

export const isClosedConnection: ErrorPredicate = /* @__PURE__ */ createCodePredicate(
  "ERR_SOCKET_CLOSED",
  "ERR_SOCKET_DGRAM_NOT_RUNNING",
  "ERR_SERVER_NOT_RUNNING",
);

/** The messages of a failed fetch in Node, Chromium, Firefox and Safari. The error has no code. */
const fetchFailurePattern =
  /^(fetch failed|Failed to fetch|NetworkError when attempting to fetch resource\.|Load failed)( \(\S+\))?$/;

/** A request that got no response, for which Go has a `url.Error`. */
export const isRequestFailure: ErrorPredicate = (err) =>
  (err.name === "TypeError" && fetchFailurePattern.test(String(err.message))) ||
  err.code === "ERR_NETWORK";

/** A failed name lookup, for which Go has a `net.DNSError`. */
export const isLookupFailure: ErrorPredicate = (err: ErrorNode & { syscall?: unknown }) =>
  ["ENOTFOUND", "EAI_AGAIN", "ESERVFAIL"].includes(getErrorCode(err)) ||
  (typeof err.syscall === "string" &&
    /^(get(addr|name)info|getHostByAddr|query[A-Z])/.test(err.syscall));

/** The error that fetch throws when reading the body fails. The reason is its cause. */
export const isBodyReadFailure: ErrorPredicate = (err) =>
  err.name === "TypeError" && err.message === "terminated";

/**
 * The error that `node:http` gives a body whose request the client destroyed, or an HTTP client's
 * wrapper of it. Its code is ECONNRESET, but the reason is its cause. A real reset has no cause.
 */
export const isDestroyedRequest: ErrorPredicate = (err) =>
  err.code === "ECONNRESET" && Boolean(err.cause);
