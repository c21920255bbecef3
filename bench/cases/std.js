import { readFileSync, renameSync } from "node:fs";
import { context, errors, fmt, fs, io, net, os, syscall, Try } from "../../dist/node/index.js";
import { paths, read, some } from "../inputs.js";

const { As, Is } = errors;

const createMissingFileError = (i) => Try(() => readFileSync(paths[i]))[1];
const createRenameError = (i) => Try(() => renameSync(paths[i], `${paths[i]}.old`))[1];
const createDeadlineError = () => new DOMException("The operation timed out.", "TimeoutError");
const createAbortError = () => AbortSignal.abort().reason;
const createFetchError = (code) => () =>
  new TypeError("fetch failed", { cause: Object.assign(new Error(code), { code }) });

const wrapThreeTimes = (create) => (i) =>
  fmt.Errorf("request: %w", fmt.Errorf("user: %w", fmt.Errorf("query: %w", create(i))));

/** Returns the first error in the `cause` chain of `err` that satisfies `predicate`. */
function findCause(err, predicate) {
  while (err && !predicate(err)) err = err.cause;
  return err;
}

/** Returns a case that applies `operation` to 16 inputs, for each of which it must be truthy. */
function createCase(createInput, operation) {
  const inputs = some(createInput);
  if (!inputs.every(operation)) throw new Error(`${operation} is false for an input`);
  return (i) => operation(inputs[i & 15]);
}

/** Returns two cases that search three wraps: a loop with `predicate`, and errorf's `search`. */
function compareSearch(createCause, predicate, search) {
  const createInput = wrapThreeTimes(createCause);
  return {
    "a `cause` loop": createCase(createInput, (err) => findCause(err, predicate)),
    errorf: createCase(createInput, search),
  };
}

/** Like `compareSearch`, beside `new Error`, for a search that creates the error that it returns. */
const compareConversion = (...args) => ({
  "`new Error`": (i) => new Error(paths[i & 15]),
  ...compareSearch(...args),
});

const compareCheck = (createInput, native, check) => ({
  "a comparison": createCase(createInput, native),
  errorf: createCase(createInput, check),
});

const isMissing = (err) => err.code === "ENOENT";
const isDeadline = (err) => err.name === "TimeoutError";
const createCodedError = (code) => () => Object.assign(new Error(code), { code });

export const groups = {
  asPathError: () =>
    compareConversion(
      createMissingFileError,
      (err) => err.path,
      (err) => As(err, fs.PathError),
    ),
  // The runtime formats a stack when it is first read, so only a new error shows that cost.
  asFreshPathError: () => ({
    "a failed read": (i) => createMissingFileError(i & 15).path,
    "a failed read, and `As`": (i) => As(createMissingFileError(i & 15), fs.PathError).Path,
  }),
  asLinkError: () =>
    compareConversion(
      createRenameError,
      (err) => err.dest,
      (err) => As(err, os.LinkError),
    ),
  asNetError: () =>
    compareConversion(
      createFetchError("UND_ERR_CONNECT_TIMEOUT"),
      (err) => err.code === "UND_ERR_CONNECT_TIMEOUT",
      (err) => As(err, net.Error).Timeout(),
    ),
  asDeadline: () =>
    compareSearch(createDeadlineError, isDeadline, (err) => As(err, net.Error).Timeout()),
  asErrno: () => compareSearch(createMissingFileError, isMissing, (err) => As(err, syscall.Errno)),
  isNotExist: () =>
    compareSearch(createMissingFileError, isMissing, (err) => Is(err, fs.ErrNotExist)),
  isErrno: () =>
    compareSearch(
      createFetchError("ECONNREFUSED"),
      (err) => err.code === "ECONNREFUSED",
      (err) => Is(err, syscall.ECONNREFUSED),
    ),
  isUnexpectedEOF: () =>
    compareSearch(
      createFetchError("UND_ERR_SOCKET"),
      (err) => err.code === "UND_ERR_SOCKET",
      (err) => Is(err, io.ErrUnexpectedEOF),
    ),
  isDeadline: () =>
    compareSearch(createDeadlineError, isDeadline, (err) => Is(err, context.DeadlineExceeded)),
  isCanceled: () =>
    compareSearch(
      createAbortError,
      (err) => err.name === "AbortError",
      (err) => Is(err, context.Canceled),
    ),
  osIsNotExist: () => compareCheck(createMissingFileError, isMissing, os.IsNotExist),
  osIsExist: () =>
    compareCheck(createCodedError("EEXIST"), (err) => err.code === "EEXIST", os.IsExist),
  osIsPermission: () =>
    compareCheck(createCodedError("EACCES"), (err) => err.code === "EACCES", os.IsPermission),
  osIsTimeout: () =>
    compareCheck(createCodedError("ETIMEDOUT"), (err) => err.code === "ETIMEDOUT", os.IsTimeout),
  contextErr: () => ({
    "`signal.reason`": createCase(
      () => AbortSignal.abort(),
      (signal) => signal.reason.name,
    ),
    "`context.Err`": createCase(() => AbortSignal.abort(), context.Err),
    "`context.Cause`": createCase(() => AbortSignal.abort(), context.Cause),
  }),
  newPathError: () => ({
    "`new Error`": (i) =>
      read(new Error(`open ${paths[i & 15]}: ${syscall.ENOENT.message}`).message),
    errorf: (i) => read(new fs.PathError("open", paths[i & 15], syscall.ENOENT).message),
  }),
};
