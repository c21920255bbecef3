import { DrizzleQueryError } from "drizzle-orm";
import { errors, fmt, nil, Try, type Result } from "errorf";

/** Like `Try` for one drizzle query, but its error has the SQL without the parameters. */
export async function tryQuery<T>(query: PromiseLike<T>): Promise<Result<T>> {
  const [rows, err] = await Try(query);
  if (err === nil) return [rows, nil];
  const queryErr = errors.As(err, DrizzleQueryError);
  if (queryErr === nil) return [nil, err];
  return [nil, fmt.Errorf("query %q: %w", queryErr.query, errors.From(queryErr.cause))];
}
