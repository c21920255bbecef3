// An HTTP service that maps domain errors to statuses, and recovers a panic into a 500.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { errors, fmt, nil, os, panic, withDefer, type error } from "errorf";

type Handler = (r: IncomingMessage, w: ServerResponse) => void;

const ErrNotFound = errors.New("not found");
const ErrUnauthorized = errors.New("unauthorized");
const ErrConflict = errors.New("conflict");

class ValidationError extends errors.Base {
  readonly Field: string;
  constructor(Field: string) {
    super();
    this.Field = Field;
  }

  Error(): string {
    return fmt.Sprintf("invalid %s", this.Field);
  }
}

function rename(user: string): error {
  switch (user) {
    case "ada":
      return nil;
    case "root":
      return fmt.Errorf("rename %s: %w", user, ErrUnauthorized);
    case "bob":
      return fmt.Errorf("rename %s: %w", user, ErrConflict);
    case "":
      return fmt.Errorf("rename: %w", new ValidationError("user"));
    case "crash":
      panic("index is corrupt");
  }
  return fmt.Errorf("rename %s: %w", user, ErrNotFound);
}

function statusOf(err: error): number {
  switch (true) {
    case errors.Is(err, ErrNotFound):
      return 404;
    case errors.Is(err, ErrUnauthorized):
      return 401;
    case errors.Is(err, ErrConflict):
      return 409;
    case errors.As(err, ValidationError) !== nil:
      return 400;
  }
  return 500;
}

function handle(r: IncomingMessage, w: ServerResponse): void {
  const err = rename(r.url?.slice(1) ?? "");
  if (err !== nil) {
    w.writeHead(statusOf(err));
    fmt.Fprint(w, err);
    return;
  }
  fmt.Fprint(w, "renamed");
}

function recovering(next: Handler): Handler {
  return (r, w) => {
    withDefer((defer) => {
      defer(() => w.end()); // Go ends the response by itself.
      defer((frame) => {
        const value = frame.recover();
        if (value !== nil) {
          fmt.Fprintf(os.Stderr, "recovered %v\n%s\n", value, frame.failure?.stack);
          w.writeHead(500);
          fmt.Fprint(w, "internal error");
        }
      });
      next(r, w);
    });
  };
}

async function main(): Promise<void> {
  const server = createServer(recovering(handle));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;

  for (const user of ["ada", "eve", "root", "bob", "", "crash", "ada"]) {
    const response = await fetch(fmt.Sprintf("http://127.0.0.1:%d/%s", port, user));
    fmt.Printf("/%-6s %d %s\n", user, response.status, await response.text());
  }
  server.close();
}

await main();
