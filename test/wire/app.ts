// The errors of a made-up application, and a table that names them.

import { errors } from "errorf";
import * as wire from "errorf/wire";

export const ErrRetry = errors.New("try again");
export const ErrNotFound = errors.New("not found");
export const ErrDuplicate = errors.Sentinel("duplicate", (e) => e.code === "23505" && !e.deferred);

export class QueryError extends errors.Base {
  constructor(Query, Status, Err) {
    super();
    Object.assign(this, { Query, Status, Err, password: "hunter2" });
  }
  Error() {
    return `query ${this.Query}: ${this.Err?.message ?? this.password.length}`;
  }
  Unwrap() {
    return this.Err;
  }
  Is(target) {
    return target === ErrRetry && this.Status === 503 && !this.final;
  }
}

export class SlowQueryError extends QueryError {
  Timeout() {
    return this.password !== undefined;
  }
}

export class QuotaError extends Error {
  #max;
  constructor(max, options) {
    super(`over ${max}`, options);
    this.#max = max;
  }
  get max() {
    return this.#max;
  }
}

export const table = {
  "app.ErrRetry": ErrRetry,
  "app.ErrNotFound": ErrNotFound,
  "app.ErrDuplicate": ErrDuplicate,
  "app.QueryError": wire.Type(QueryError, ["Query", "Status", "Err"]),
  "app.SlowQueryError": wire.Type(SlowQueryError, []),
  "app.QuotaError": wire.Type(QuotaError, {
    encode: (e) => ({ max: String(e.max) }),
    decode: (f) => new QuotaError(BigInt(f.max)),
  }),
};

export const codec = wire.NewCodec(table);

/** Encodes with one codec, and decodes the JSON with another. */
export const send = (err, from = codec, to = from) =>
  to.Decode(JSON.parse(JSON.stringify(from.Encode(err))));

export const createPayload = (...nodes) => ({ errorf: 1, nodes });
