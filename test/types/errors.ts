import { errors, errwrap, fmt, io, nil, os, syscall, type error } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { typeOf } from "./equal.ts";

declare const err: error;
declare const caught: unknown;

// With `declaration` on, these must have types that a consumer can name.
export const ErrExported = errors.New("exported");
export const inferred = [
  errors.Join(err),
  errwrap.NewFactory("a"),
  os.ErrDeadlineExceeded,
  syscall.EIO,
] as const;

export class QueryError extends errors.Base {
  override name = "Query";
  constructor(readonly Err: error) {
    super();
  }
  Error() {
    return fmt.Sprintf("query: %v", this.Err);
  }
  Unwrap() {
    return this.Err;
  }
}

// @ts-expect-error a Base needs Error()
export class Mute extends errors.Base {}

interface Timeout {
  Timeout(): boolean;
}
declare function isTimeout(value: unknown): value is Timeout;
declare function isQuery(value: Error): value is QueryError;

typeOf(errors.As(caught, QueryError)).is<QueryError | null>();
typeOf(errors.As(caught, errors.Base)).is<errors.Base | null>();
typeOf(errors.As(err, TypeError)).is<TypeError | null>();
typeOf(errors.As(err, os.PathError)?.Path).is<string | undefined>();
typeOf(errors.As(err, isTimeout)).is<Timeout | null>();
typeOf(errors.As(err, isQuery)).is<QueryError | null>();
typeOf(errors.As(err, (e): e is Timeout => "Timeout" in e)).is<Timeout | null>();
// @ts-expect-error a value is for Is
errors.As(err, io.EOF);
// @ts-expect-error a predicate is no type guard
errors.As(err, () => true);

class Private extends Error {
  private constructor(readonly id: number) {
    super();
  }
}
abstract class Protected extends Error {
  protected constructor(readonly id: string) {
    super();
  }
}
declare const Branded: { [Symbol.hasInstance](value: unknown): value is Timeout };
typeOf(errors.As(err, Private)).is<Private | null>();
typeOf(errors.AsType(err, Protected)[0]).is<Protected | null>();
typeOf(errors.As(err, Branded)).is<Timeout | null>();

declare const shaped: { code: string; message: string } | null;
errors.Join(err, shaped);
fmt.Errorf("%w %w", shaped, { message: "a" });

const [match, ok] = errors.AsType(err, QueryError);
if (ok) typeOf(match).is<QueryError>();
else typeOf(match).is<null>();

errors.Join(err, nil, undefined, { Error: () => "a" }, ...[err]);
errors.Join(err, caught);
// @ts-expect-error a list must be spread
errors.Join([err]);
// @ts-expect-error a string is no error
errors.Join(caught, "a");

errors.Sentinel("duplicate", (e) => e.code === "23505" || e.message === "");
typeOf(errors.Unwrap(caught)).is<error>();
typeOf(errors.New("a").Error()).is<string>();

const ef = errwrap.NewFactory("main");
typeOf(ef.FailedTo("a")).is<errors.GoError>();
typeOf(ef.Wrap(io.EOF).Errorf("a")).is<errors.GoError>();
typeOf(ef.Wrap(err).FailedTo("a")).is<errors.GoError | null>();
typeOf(ef.Wrap(caught).Nil("a")).is<errors.GoError | null>();
typeOf(pkg.Wrap(io.EOF, "a")).is<errors.GoError>();
typeOf(pkg.Wrapf(err, "%d", 1)).is<errors.GoError | null>();
