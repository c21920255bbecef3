// A profile service: a file cache in front of an HTTP client that retries, with deadlines.

import { once } from "node:events";
import { mkdtemp, open, readFile, rm } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { context, deferring, errors, fmt, fs, net, nil, os, syscall, Try } from "errorf";
import type { error, Result, Results } from "errorf";

const ErrNotFound = errors.New("not found");
const ErrCorrupt = errors.New("corrupt record");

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
    return target === ErrNotFound && this.Code === 404;
  }
}

function parse(record: string): Results<[string, number]> {
  const [name = "", digits = ""] = record.split(",");
  if (!/^\d+$/.test(digits)) {
    return ["", 0, fmt.Errorf("%w: %q", ErrCorrupt, record)];
  }
  return [name, Number(digits), nil];
}

class Cache {
  readonly dir: string;
  constructor(dir: string) {
    this.dir = dir;
  }

  async Get(key: string): Promise<Results<[string, boolean]>> {
    const [data, err] = await Try(readFile(join(this.dir, key)));
    if (errors.Is(err, fs.ErrNotExist)) {
      return ["", false, nil];
    }
    if (err !== nil) {
      return ["", false, fmt.Errorf("cache get %s: %w", key, err)];
    }
    return [data.toString(), true, nil];
  }

  Put(key: string, record: string): Promise<Result<number>> {
    return deferring(async (defer) => {
      defer((frame) => {
        if (frame.err !== nil) {
          frame.err = fmt.Errorf("cache put %s: %w", key, frame.err);
        }
      });
      const [f, err] = await Try(open(join(this.dir, key), "w"));
      if (err !== nil) {
        return [0, err];
      }
      defer(async (frame) => {
        const [, closeErr] = await Try(f.close());
        frame.err = errors.Join(frame.err, closeErr);
      });
      return Try(async () => (await f.write(record)).bytesWritten);
    });
  }
}

class Client {
  readonly base: string;
  readonly attempts: number;
  readonly patience: number;
  constructor(base: string, attempts: number, patience: number) {
    this.base = base;
    this.attempts = attempts;
    this.patience = patience;
  }

  once(ctx: AbortSignal, key: string): Promise<Result<string>> {
    return deferring(async (defer) => {
      const [signal, cancel] = withTimeout(ctx, this.patience);
      defer(cancel);
      const [resp, err] = await Try(fetch(this.base + "/" + key, { signal }));
      if (err !== nil) {
        return ["", err];
      }
      const [body, bodyErr] = await Try(resp.text());
      if (bodyErr !== nil) {
        return ["", fmt.Errorf("reading body: %w", bodyErr)];
      }
      if (resp.status !== 200) {
        return ["", new StatusError(resp.status)];
      }
      return [body, nil];
    });
  }

  async Get(ctx: AbortSignal, key: string): Promise<Results<[string, number]>> {
    const errs: error[] = [];
    for (let attempt = 1; ; attempt++) {
      const [body, onceErr] = await this.once(ctx, key);
      if (onceErr === nil) {
        return [body, attempt, nil];
      }
      const ctxErr = context.Err(ctx);
      if (ctxErr !== nil) {
        return ["", attempt, ctxErr];
      }
      const err = fmt.Errorf("attempt %d: %w", attempt, onceErr);
      if (!retryable(err) || attempt === this.attempts) {
        return ["", attempt, errors.Join(...errs, err)];
      }
      errs.push(err);
    }
  }
}

/** Go's `context.WithTimeout`. As in Go, a timeout that is not positive has expired already. */
function withTimeout(parent: AbortSignal, ms: number): [AbortSignal, () => void] {
  const own = new AbortController();
  const abort = (reason?: unknown): void => {
    clearTimeout(timer);
    parent.removeEventListener("abort", follow);
    own.abort(reason);
  };
  const follow = (): void => {
    abort(parent.reason);
  };
  const expire = (): void => {
    abort(new DOMException("deadline exceeded", "TimeoutError"));
  };
  const timer = setTimeout(expire, ms);
  parent.addEventListener("abort", follow);
  if (parent.aborted) follow();
  else if (ms <= 0) expire();
  const cancel = (): void => {
    abort();
  };
  return [own.signal, cancel];
}

function retryable(err: error): boolean {
  const status = errors.As(err, StatusError);
  if (status) {
    return status.Code >= 500;
  }
  const netErr = errors.As(err, net.Error);
  return netErr !== nil && netErr.Timeout();
}

async function load(
  ctx: AbortSignal,
  cache: Cache,
  client: Client,
  key: string,
): Promise<Results<[string, number]>> {
  const [cached, ok, err] = await cache.Get(key);
  if (err !== nil) {
    return ["", 0, err];
  }
  if (ok) {
    return parse(cached);
  }
  const [record, attempts, fetchErr] = await client.Get(ctx, key);
  if (fetchErr !== nil) {
    return ["", 0, fmt.Errorf("fetch %s: %w", key, fetchErr)];
  }
  const [n, putErr] = await cache.Put(key, record);
  if (putErr !== nil) {
    return ["", 0, putErr];
  }
  fmt.Fprintf(os.Stdout, "cached %d bytes on attempt %d\n", n, attempts);
  return parse(record);
}

/** Leaves out the system's own words, which differ between the two languages. */
function describe(err: error): string {
  const pathErr = errors.As(err, fs.PathError);
  const errno = errors.As(err, syscall.Errno);
  switch (true) {
    case errors.Is(err, ErrNotFound):
      return "no such user";
    case pathErr !== nil:
      return fmt.Sprintf("%s failed: %v (%t)", pathErr.Op, pathErr.Err, os.IsNotExist(pathErr));
    case errno !== nil:
      return fmt.Sprintf("backend: %v", errno);
  }
  return fmt.Sprintf("%q", err);
}

async function backend(): Promise<[Server, string]> {
  let bobs = 0;
  const server = createServer((r, w) => {
    w.setHeader("connection", "close");
    switch (r.url) {
      case "/ada":
      case "/a/b":
        fmt.Fprint(w, "Ada,36");
        break;
      case "/bob":
        if (++bobs === 1) return;
        else if (bobs === 2) w.writeHead(503);
        else fmt.Fprint(w, "Bob,41");
        break;
      case "/eve":
        fmt.Fprint(w, "Eve,old");
        break;
      case "/busy":
        w.writeHead(503);
        break;
      default:
        w.writeHead(404);
    }
    w.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  return [
    server,
    fmt.Sprintf("http://127.0.0.1:%d", typeof address === "object" ? address?.port : 0),
  ];
}

function run(): Promise<error> {
  return deferring(async (defer) => {
    const [dir, err] = await Try(mkdtemp(join(tmpdir(), "profiles")));
    if (err !== nil) {
      return err;
    }
    defer(async (frame) => {
      const [, rmErr] = await Try(rm(dir, { recursive: true }));
      frame.err = errors.Join(frame.err, rmErr);
    });
    const [server, url] = await backend();
    const [cache, client] = [new Cache(dir), new Client(url, 3, 1000)];

    const show = (key: string, limit: number): Promise<void> =>
      deferring(async (defer) => {
        const [ctx, cancel] = withTimeout(new AbortController().signal, limit);
        defer(cancel);
        const [name, age, err] = await load(ctx, cache, client, key);
        if (err !== nil) {
          fmt.Printf("%-5s %s\n", key, describe(err));
          return;
        }
        fmt.Printf("%-5s %s is %d\n", key, name, age);
      });
    for (const key of ["ada", "ada", "bob", "eve", "zed", "busy", "a/b", "ada/x"]) {
      await show(key, 60_000);
    }
    server.close().closeAllConnections();
    await show("late", 0);
    await show("gone", 60_000);
    return nil;
  });
}

const err = await run();
if (err !== nil) {
  fmt.Fprintln(os.Stderr, err);
  process.exit(1);
}
