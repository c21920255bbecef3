/** Go's `errors` package, and a few additions for JavaScript. @module */

export { As, AsType } from "./as.ts";
export { Base } from "./base.ts";
export { From } from "./from.ts";
export { Join } from "./join.ts";
export { Report } from "./report.ts";
export { CaptureStacks } from "./stacks.ts";
export { ErrUnsupported, New, Sentinel } from "./new.ts";
// A user's declaration file can name a type only if it is exported by a subpath that the compiler
// has loaded. So this subpath exports all the types that the others return, and each of the others
// loads it, if need be with `export type {}`.
export type { error, ErrorLike, GoError, Result } from "../internal/protocol/types.ts";
export { All, Is, Unwrap } from "./wrap.ts";
