import { errors, errwrap, fmt } from "errorf";
import * as pkg from "errorf/pkg/errors";

export class QueryError extends errors.Base {
  name = "QueryError";
  #err;
  constructor(Query, err) {
    super();
    this.Query = Query;
    this.#err = err;
  }
  Error() {
    return `query ${this.Query} failed`;
  }
  Unwrap() {
    return this.#err;
  }
}

/** A cause with a word, its name, that no wrapper's message repeats. */
export const cause = new RangeError("root");

/** Makes an error of each kind. All but `plain` wrap `cause`. */
export function makeEach() {
  return {
    plain: errors.New("fell short"),
    wrapped: fmt.Errorf("loading: %w", cause),
    joined: errors.Join(cause),
    twice: fmt.Errorf("%w, %w", cause, cause),
    base: new QueryError("q", cause),
    factory: errwrap.NewFactory("main").Wrap(cause).Nil("user"),
    pkg: pkg.Wrap(cause, "reading"),
  };
}

export const headers = {
  plain: "Error: fell short",
  wrapped: "Error: loading: root",
  joined: "AggregateError: root",
  twice: "AggregateError: root, root",
  base: "QueryError: query q failed",
  factory: "Error: main: nil user: root",
  pkg: "Error: reading: root",
};

export const messageOf = (kind) => headers[kind].replace(/^\w+: /, "");
