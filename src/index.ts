/** Go's error handling for TypeScript. @module */

export * as errors from "./errors/index.ts";
export * as errwrap from "./errwrap/index.ts";
export * as fmt from "./fmt/index.ts";
export * as context from "./std/context.ts";
export * as fs from "./std/fs.ts";
export * as io from "./std/io.ts";
export * as net from "./std/net.ts";
export * as os from "./std/os.ts";
export * as sql from "./std/sql.ts";
export * as syscall from "./std/syscall.ts";

export { withDefer, type Defer, type Frame } from "./builtin/defer.ts";
export { deferring } from "./builtin/deferring.ts";
export { Must } from "./builtin/must.ts";
export { nil } from "./builtin/nil.ts";
export { panic } from "./builtin/panic.ts";
export { Try } from "./builtin/try.ts";
export type { error, Result, Results } from "./internal/protocol/types.ts";
