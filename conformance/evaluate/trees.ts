// The twin of oracle/trees.go.

import { context, errors, fmt, fs, io, net, os, sql, syscall, type error } from "errorf";
import * as pkg from "errorf/pkg/errors";
import type { Node } from "../cases.ts";
import { named } from "./values.ts";

/** Every standard error value that the library exports, by its name in Go. */
export const standardErrors = new Map(
  Object.entries({ errors, context, fs, io, net, os, sql, syscall })
    .flatMap(([prefix, members]) =>
      Object.entries(members).flatMap(([name, member]): [string, Error][] =>
        member instanceof Error ? [[`${prefix}.${name}`, member]] : [],
      ),
    )
    .sort(([a], [b]) => (a < b ? -1 : 1)),
);

class CodeError extends Error {
  readonly Code: number;

  constructor(Code: number) {
    super(`code ${Code}`);
    this.Code = Code;
  }
  Is(target: error): boolean {
    return target instanceof CodeError && target.Code === this.Code;
  }
}

/** Not an `Error` at all. */
class LegacyError {
  readonly Code: number;
  readonly Err: error;

  constructor(Code: number, Err: error) {
    this.Code = Code;
    this.Err = Err;
  }
  Error(): string {
    return `legacy ${this.Code}`;
  }
  Unwrap(): error {
    return this.Err;
  }
  As(target: unknown): error {
    return target === CodeError && this.Code % 2 === 0 ? new CodeError(this.Code + 100) : null;
  }
}

class QueryError extends errors.Base {
  readonly Err: error;

  constructor(Err: error) {
    super();
    this.Err = Err;
  }
  Error(): string {
    return fmt.Sprintf("query: %v", this.Err);
  }
  Unwrap(): error {
    return this.Err;
  }
}

class BatchError extends errors.Base {
  readonly Errs: error[];

  constructor(Errs: error[]) {
    super();
    this.Errs = Errs;
  }
  Error(): string {
    return fmt.Sprint("batch ", this.Errs);
  }
  Unwrap(): error[] {
    return this.Errs;
  }
}

class Native extends Error {}

for (const [name, Class] of Object.entries({
  CodeError,
  LegacyError,
  QueryError,
  BatchError,
  Native,
})) {
  named(`*main.${name}`, Class);
}

function build([kind, text, refs]: Node, earlier: error[]): error {
  const errs = refs.map((ref) => (ref === null ? null : (earlier[ref] ?? null)));
  const [first = null] = errs;
  const { length } = new TextEncoder().encode(text);
  const makers: Record<Node[0], () => unknown> = {
    New: () => errors.New(text),
    standard: () => standardErrors.get(text),
    Errorf: () => fmt.Errorf(text, ...errs),
    Join: () => errors.Join(...errs),
    Code: () => new CodeError(length % 3),
    Legacy: () => new LegacyError(length, first),
    Query: () => new QueryError(first),
    Batch: () => new BatchError(errs),
    Native: () => new Native(text, { cause: first }),
    Path: () => new os.PathError("open", text, first ?? os.ErrInvalid),
    Link: () => new os.LinkError("link", text, "new", first ?? os.ErrInvalid),
    "pkg.New": () => pkg.New(text),
    "pkg.Errorf": () => pkg.Errorf("%q: %v", text, first),
    "pkg.Wrap": () => pkg.Wrap(first, text),
    "pkg.Wrapf": () => pkg.Wrapf(first, "%9s", text),
    "pkg.WithMessage": () => pkg.WithMessage(first, text),
    "pkg.WithMessagef": () => pkg.WithMessagef(first, "%x", text),
    "pkg.WithStack": () => pkg.WithStack(first),
  };
  const made = makers[kind]() as error;
  // pkg/errors shows the frames of an error that the library did not make, and Go's have none.
  if (made instanceof Native || made instanceof CodeError) made.stack = "";
  return made;
}

function hasTimeout(err: object): err is Error & { Timeout(): boolean } {
  return "Timeout" in err;
}

export function describeTree(data: Node[]): string {
  const nodes: error[] = [];
  for (const node of data) nodes.push(build(node, nodes));
  const root = nodes.at(-1) as (Error & { Temporary?: () => boolean }) | null;
  const name = (err: error): number | null => err && nodes.indexOf(err);

  const code = errors.As(root, CodeError);
  const [query, isQuery] = errors.AsType(root, QueryError);
  const [path, isPath] = errors.AsType(root, os.PathError);
  const timeout = errors.As(root, hasTimeout);
  const netErr = errors.As(root, net.Error);
  const errno = errors.As(root, syscall.Errno);
  const found = [
    code ? ["code", code.Code] : [],
    isQuery ? ["query", name(query)] : [],
    isPath ? ["path", name(path)] : [],
    timeout ? ["timeout", name(timeout), timeout.Timeout()] : [],
    netErr ? ["net", name(netErr), netErr.Timeout(), netErr.Temporary()] : [],
    errno ? ["errno", name(errno)] : [],
    ["os", os.IsNotExist(root), os.IsExist(root), os.IsPermission(root), os.IsTimeout(root)],
    root?.Temporary ? ["temporary", root.Temporary()] : [],
  ];
  return fmt.Sprintf(
    "%T|%[1]v|%12.9[1]q|%s|unwrap %v|cause %v|all %v|is %v|as %v",
    root,
    fmt.Sprintf("%+v", root).replace(/(\n( +at |.*@.*:\d+:\d+$).*)+/gm, "\n<stack>"),
    name(errors.Unwrap(root)),
    name(pkg.Cause(root)),
    Array.from(errors.All(root), name),
    nodes.flatMap((target, i) => (errors.Is(root, target) ? [i] : [])),
    found.flat(),
  );
}
