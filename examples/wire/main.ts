// A client sends its errors to a server, which answers each with one of its own. Either side may be
// this program or its Go twin: the arguments are the command that starts the server.

import { execFileSync } from "node:child_process";
import { openSync, readFileSync } from "node:fs";
import process from "node:process";
import { context, errors, fmt, io, os, Try, type error } from "errorf";
import * as wire from "errorf/wire";

const ErrRetry = errors.New("try again");

class QueryError extends errors.Base {
  Query: string;
  Status: number;
  constructor(Query: string, Status: number) {
    super();
    this.Query = Query;
    this.Status = Status;
  }
  Error(): string {
    return fmt.Sprintf("query %s: status %d", this.Query, this.Status);
  }
  Is(target: unknown): boolean {
    return target === ErrRetry && this.Status === 503;
  }
}

const codec = wire.NewCodec({
  "app.ErrRetry": ErrRetry,
  "app.QueryError": wire.Type(QueryError, ["Query", "Status"]),
});

function answer(err: error): error {
  const [query, ok] = errors.AsType(err, QueryError);
  if (ok && errors.Is(err, ErrRetry)) {
    return fmt.Errorf("retrying %s: %w", query.Query, errors.Join(err, context.DeadlineExceeded));
  }
  if (errors.Is(err, os.ErrNotExist)) {
    return fmt.Errorf("no such table: %w", new QueryError("create", 503));
  }
  if (errors.Is(err, io.EOF)) {
    return io.EOF;
  }
  return fmt.Errorf("unknown: %w", err);
}

function serve(): void {
  const request: unknown = JSON.parse(readFileSync(0, "utf8"));
  fmt.Println(JSON.stringify(codec.Encode(answer(codec.Decode(request)))));
}

function call([command = "", ...args]: string[], sent: error): error {
  const input = JSON.stringify(codec.Encode(sent));
  const out = execFileSync(command, [...args, "serve"], { input, encoding: "utf8" });
  return codec.Decode(JSON.parse(out));
}

function main(): void {
  let server = process.argv.slice(2);
  if (server.length === 0) {
    server = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  } else if (server[0] === "serve") {
    serve();
    return;
  }
  const [, missing] = Try(() => openSync("missing.db", "r"));
  for (const sent of [
    fmt.Errorf("load: %w", new QueryError("users", 503)),
    fmt.Errorf("load: %w", new QueryError("users", 400)),
    missing,
    fmt.Errorf("read: %w", io.EOF),
    errors.New("try again"),
  ]) {
    const err = call(server, sent);
    fmt.Printf("%q\n", err);
    const [retry, deadline] = [errors.Is(err, ErrRetry), errors.Is(err, context.DeadlineExceeded)];
    fmt.Println("  EOF:", Object.is(err, io.EOF), "retry:", retry, "deadline:", deadline);
    const [query, ok] = errors.AsType(err, QueryError);
    if (ok) {
      fmt.Println("  query:", query.Query, query.Status);
    }
  }
}

main();
