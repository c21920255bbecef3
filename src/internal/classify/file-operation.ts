import type { ErrorNode } from "../protocol/node.ts";

/** A system call on one path or two. */
export interface FileOperation {
  op: string;
  path: string;
  dest?: string | undefined;
}

/** Deno's own functions name the call only in the message. */
const denoMessagePattern = /^[^:]+ \(os error \d+\): (\w+) '(.*?)'(?: -> '(.*)')?$/s;

/** Returns the system call that failed with `err`, if it operated on a path. */
export function getFileOperation(
  err: ErrorNode & { syscall?: unknown; path?: unknown; dest?: unknown },
): FileOperation | undefined {
  const { syscall, path, dest } = err;
  if (typeof syscall !== "string" || typeof path !== "string") {
    const [, op, from, to] = (err.code ? denoMessagePattern.exec(String(err.message)) : null) ?? [];
    return op && from !== undefined ? { op, path: from, dest: to } : undefined;
  }
  // Bun's fetch stores its URL in `path`.
  if (syscall === "connect" || syscall === "getaddrinfo") return undefined;
  // Node's `path` for chdir is the previous working directory.
  if (syscall === "chdir" && typeof dest === "string") return { op: syscall, path: dest };
  // For a spawn, `syscall` is a string such as "spawn ls".
  const op = syscall.replace(/ .*/s, "");
  return { op, path, dest: typeof dest === "string" ? dest : undefined };
}
