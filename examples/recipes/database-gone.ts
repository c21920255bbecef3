import { errors } from "errorf";

/** Matches the errors of pg while PostgreSQL restarts, except those of TCP. */
export const ErrDatabaseGone = errors.Sentinel(
  "database gone",
  ({ code, message }) =>
    /^57P0[123]$/.test(String(code)) || // The server is stopping, has crashed, or is starting.
    /^connect ENOENT .*\.s\.PGSQL\.\d+/.test(message) || // It has removed its Unix socket.
    /^Connection terminated unexpectedly|is not queryable$/.test(message),
);
