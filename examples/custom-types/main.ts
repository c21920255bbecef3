// Custom errors: one found with As, one with Unwrap, one with Is, and several in a Join.

import { errors, fmt, nil, sql, type error } from "errorf";

class ValidationError extends errors.Base {
  readonly Field: string;
  readonly Reason: string;
  constructor(Field: string, Reason: string) {
    super();
    this.Field = Field;
    this.Reason = Reason;
  }

  Error(): string {
    return fmt.Sprintf("%s: %s", this.Field, this.Reason);
  }
}

class QueryError extends errors.Base {
  readonly Query: string;
  readonly Err: error;
  constructor(Query: string, Err: error) {
    super();
    this.Query = Query;
    this.Err = Err;
  }

  Error(): string {
    return fmt.Sprintf("query %q: %v", this.Query, this.Err);
  }

  Unwrap(): error {
    return this.Err;
  }
}

class StatusError extends errors.Base {
  readonly Code: number;
  constructor(Code: number) {
    super();
    this.Code = Code;
  }

  Error(): string {
    return fmt.Sprintf("status %d", this.Code);
  }

  Is(target: error): boolean {
    const ok = target instanceof StatusError;
    return ok && target.Code === this.Code;
  }
}

function validate(name: string, age: number): error {
  const errs: error[] = [];
  if (name === "") {
    errs.push(new ValidationError("name", "is required"));
  }
  if (age < 0) {
    errs.push(new ValidationError("age", fmt.Sprintf("%d is negative", age)));
  }
  return errors.Join(...errs);
}

function main(): void {
  fmt.Println(validate("ada", 36));

  let err = validate("", -1);
  if (err !== nil) {
    err = fmt.Errorf("sign up: %w", err);
  }
  fmt.Println(err);
  const invalid = errors.As(err, ValidationError);
  if (invalid) {
    fmt.Println("first field:", invalid.Field);
  }

  err = fmt.Errorf("report: %w", new QueryError("SELECT 1", sql.ErrNoRows));
  fmt.Println(err, errors.Is(err, sql.ErrNoRows));
  const [query, ok] = errors.AsType(err, QueryError);
  if (ok) {
    fmt.Println("query:", query.Query);
  }

  err = fmt.Errorf("fetch: %w", new StatusError(503));
  fmt.Println(err, errors.Is(err, new StatusError(503)), errors.Is(err, new StatusError(404)));
}

main();
