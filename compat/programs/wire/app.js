// What both sides of a boundary share: a table, a failure, and the questions to ask of it.

import { context, errors, fmt, io } from "errorf";
import * as wire from "errorf/wire";

const ErrRetry = errors.New("try again");

class QueryError extends errors.Base {
  constructor(Query, Err) {
    super();
    Object.assign(this, { Query, Err });
  }
  Error() {
    return `query ${this.Query}: ${this.Err.message}`;
  }
  Unwrap() {
    return this.Err;
  }
}

export const codec = wire.NewCodec(
  { "app.ErrRetry": ErrRetry, "app.QueryError": wire.Type(QueryError, ["Query", "Err"]) },
  { stacks: true },
);

export function failure() {
  const late = new DOMException("late", "TimeoutError");
  const all = errors.Join(new QueryError("users", io.EOF), ErrRetry, late, new RangeError("far"));
  return fmt.Errorf("load: %w", all);
}

export function answers(err) {
  const query = errors.As(err, QueryError);
  return {
    message: err.message,
    is: [io.EOF, ErrRetry, context.DeadlineExceeded, context.Canceled].map((v) =>
      errors.Is(err, v),
    ),
    query: [query.Query, query.Err === io.EOF, query.message],
    builtIn: [errors.As(err, DOMException).name, errors.As(err, RangeError).message],
    sendersFrames: /^load\n +at /.test(errors.Report(err)),
  };
}
