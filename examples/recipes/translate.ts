import { context, errors, fmt, nil, Try, type Result } from "errorf";

const timeoutMessages = new Set([
  "timeout expired", // pg.Client, connecting
  "Connection terminated due to connection timeout", // pg.Pool, connecting
  "timeout exceeded when trying to connect", // pg.Pool, waiting for a free connection
  "Query read timeout", // pg's query_timeout
  "canceling statement due to statement timeout", // PostgreSQL's statement_timeout
  "Command timed out", // ioredis
]);

const ErrDriverTimeout = errors.Sentinel(
  "driver timeout",
  ({ name, code, message }) =>
    timeoutMessages.has(message) ||
    code === "CONNECT_TIMEOUT" || // postgres.js
    (name === "ConnectError" && code === 4), // connect-rpc
);

/** Like `Try`, but a driver's timeout also matches `context.DeadlineExceeded`. */
export async function translate<T>(promise: PromiseLike<T>): Promise<Result<T>> {
  const [value, err] = await Try(promise);
  if (err === nil) return [value, nil];
  if (!errors.Is(err, ErrDriverTimeout)) return [nil, err];
  return [nil, fmt.Errorf("%w: %w", context.DeadlineExceeded, err)];
}
