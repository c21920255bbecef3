import { STATUS_CODES } from "node:http";
import { context, errors, fmt, nil } from "errorf";

export const ErrNotFound = errors.New("not found");

/** Gives `cause` an HTTP status. The message includes the cause's text, and is only for the log. */
export class HttpError extends Error {
  readonly status: number;
  constructor(status: number, cause: Error) {
    super(fmt.Sprintf("status %v: %v", status, cause), { cause });
    this.status = status;
  }
}

/** Add your own classes and sentinels here. */
function getStatus(err: unknown): number {
  const httpError = errors.As(err, HttpError);
  if (httpError !== nil && httpError.status >= 400 && httpError.status <= 599) {
    return httpError.status;
  }
  if (errors.Is(err, ErrNotFound)) return 404;
  return 500;
}

/** Call your logger or error tracker here. */
export function log(err: unknown): void {
  console.error(errors.Report(err ?? new Error(`a handler threw ${String(err)}`)));
}

/** Headers that a handler may have set for a body that it did not send. */
export const bodyHeaders = [
  "content-disposition",
  "content-encoding",
  "content-language",
  "content-length",
  "content-range",
  "etag",
  "expires",
  "last-modified",
];

/** Returns `bodyHeaders`, plus `cache-control` unless its value `cacheControl` has `no-store`. */
export function getHeadersToRemove(cacheControl: unknown): string[] {
  return /no-store/i.test(String(cacheControl)) ? bodyHeaders : [...bodyHeaders, "cache-control"];
}

/** Returns the response for `err`. Logs `err` if it is a 5xx or contains several failures. */
export function answer(err: unknown): [status: number, text: string] {
  const nodes = [...errors.All(err)];
  let status = getStatus(err);
  if (status < 500 && hasServerError(nodes)) status = 500;
  if (status >= 500 || nodes.flatMap(getMembers).length > 1) log(err);
  return [status, STATUS_CODES[status] ?? "Error"];
}

/** True if a join has a member that is a 5xx. An HttpError's status overrides all that it wraps. */
function hasServerError(nodes: Error[]): boolean {
  const httpErrors = nodes.filter((node) => errors.As(node, HttpError) === node);
  const overridden = new Set(httpErrors.flatMap((node) => [...errors.All(node)]));
  return nodes
    .filter((node) => !overridden.has(node) && !isMultipleWrap(node))
    .flatMap(getMembers)
    .some((member) => getStatus(member) >= 500 && !errors.Is(member, context.Canceled));
}

/** True for the result of `fmt.Errorf` with several `%w`, which is not a join. */
const isMultipleWrap = (node: Error) => fmt.Sprintf("%T", node) === "*fmt.wrapErrors";

function getMembers(node: Error & { errors?: unknown[]; error?: unknown; suppressed?: unknown }) {
  if (node.name === "SuppressedError") return [node.error, node.suppressed];
  return node.name === "AggregateError" ? (node.errors ?? []) : [];
}
