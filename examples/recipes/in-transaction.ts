import { errors, fmt, nil, Try, type error } from "errorf";
import type { Pool, PoolClient } from "pg";

export const ErrRolledBack = errors.New("rolled back, because a statement had failed");

/** Commits and returns the value of `work`. If `work` fails, rolls back and throws its error. */
export async function inTransaction<T>(
  pool: Pool,
  work: (client: PoolClient) => T | PromiseLike<T>,
): Promise<T> {
  let connectionErr = nil as error; // Set if the connection cannot be reused.
  const onError = (err: Error) => void (connectionErr ??= err);
  const client = await new Promise<PoolClient>((resolve, reject) => {
    // Listen in this callback. The connection can emit an error before an await resumes.
    pool.connect((err, acquired) => {
      if (acquired) resolve(acquired.on("error", onError));
      else reject(errors.From(err));
    });
  });

  try {
    await client.query("begin");
    const value = await work(client);
    const last: unknown = Array.isArray(value) ? value.at(-1) : value;
    if (last instanceof Error) throw last;
    const { command } = await client.query("commit");
    if (command !== "COMMIT") throw fmt.Errorf("commit: %w", ErrRolledBack);
    return value;
  } catch (err) {
    const [, rollbackErr] = await Try(client.query("rollback"));
    if (rollbackErr === nil) throw err;
    connectionErr ??= rollbackErr;
    throw errors.Join(errors.From(err), fmt.Errorf("rollback: %w", connectionErr));
  } finally {
    // Given true, the pool closes the connection.
    client.off("error", onError).release(connectionErr !== nil);
  }
}
