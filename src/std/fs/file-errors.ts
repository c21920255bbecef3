import { Base } from "../../errors/index.ts";
import { getSafeText, describeValue } from "../../internal/coerce/message.ts";
import { defineHiddenProperty } from "../../internal/protocol/properties.ts";
import { asConverter, goType } from "../../internal/protocol/symbols.ts";
import { isError } from "../../internal/protocol/guards.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import type { error } from "../../internal/protocol/types.ts";
import { lookUpErrno } from "../syscall/lookup.ts";
import { getFileOperation, type FileOperation } from "../../internal/classify/file-operation.ts";
import { createStacklessError } from "../../internal/stack/create.ts";
import type { ErrorClass } from "../../internal/stack/error-classes.ts";
import { isUnclassifiable } from "../../internal/classify/predicates.ts";
import { writesHeaderLate } from "../../internal/stack/probes.ts";
import { reportsTimeout } from "../../internal/classify/timeouts.ts";

/** A failed operation on a path. `As` also gives one for Node's own file errors. */
export class PathError extends Base {
  /** The operation, such as "open". */
  Op: string;
  /** The path that it was given. */
  Path: string;
  /** Why it failed. */
  Err: error;

  constructor(Op: string, Path: string, Err: error) {
    super();
    this.Op = Op;
    this.Path = Path;
    this.Err = Err;
  }

  /** Returns a text such as "open a.txt: permission denied". */
  Error(): string {
    return `${this.Op} ${this.Path}: ${formatCause(this.Err)}`;
  }

  /** Returns `Err`. */
  Unwrap(): error {
    return normalizeNil(this.Err);
  }

  /** Reports whether `Err` says that it is a timeout. */
  Timeout(): boolean {
    return reportsTimeout(this.Err);
  }
}

/** A failed link, rename or copy. `As` also gives one for Node's own errors with two paths. */
export class LinkError extends Base {
  /** The operation, such as "rename". */
  Op: string;
  /** The source path. */
  Old: string;
  /** The destination path. */
  New: string;
  /** Why it failed. */
  Err: error;

  constructor(Op: string, Old: string, New: string, Err: error) {
    super();
    this.Op = Op;
    this.Old = Old;
    this.New = New;
    this.Err = Err;
  }

  /** Returns a text such as "rename a b: file exists". */
  Error(): string {
    return `${this.Op} ${this.Old} ${this.New}: ${formatCause(this.Err)}`;
  }

  /** Returns `Err`. */
  Unwrap(): error {
    return normalizeNil(this.Err);
  }
}

/** A JavaScript caller may pass undefined for nil. */
function normalizeNil(err: error | undefined): error {
  return err ?? null;
}

/** The causes that are being formatted. One that recurs is a cycle. */
const causesInProgress = /* @__PURE__ */ new Set<unknown>();

/** Returns what `Sprint(err)` would, without bringing all of `fmt` into the user's bundle. */
function formatCause(err: unknown): string {
  if (!isError(err)) return describeValue(err ?? "<nil>");
  if (causesInProgress.has(err)) return "%!v(CYCLE)";
  if (causesInProgress.size >= 500) return "%!v(DEPTH)";
  causesInProgress.add(err);
  try {
    return getSafeText(err);
  } finally {
    causesInProgress.delete(err);
  }
}

/** On an instance that `As` created: the runtime's error, whose stack it shares. */
const sourceError = Symbol("errorf.source");

/**
 * The `stack` of both classes, for an instance that has no own. Copying the stack of the source
 * would make the engine format it, which takes longer than the failed system call did.
 */
const stackAccessor = {
  get(this: Error & { [sourceError]?: ErrorNode }): unknown {
    const source = this[sourceError];
    return source ? source.stack : Reflect.get(Base.prototype, "stack", this);
  },
  set(this: Error, stack: unknown): void {
    defineHiddenProperty(this, "stack", stack);
  },
  configurable: true,
};

/**
 * Returns an instance of `Class` with `fields` and the stack of `source`. It bypasses the
 * constructor, which would capture a stack only for it to be replaced.
 */
function convertError(Class: ErrorClass, fields: object, source: ErrorNode): Error {
  const err = Object.assign(createStacklessError(Class, ""), fields);
  defineHiddenProperty(err, sourceError, source);
  // As in the constructor of `Base`: these engines call no getter to name an uncaught error.
  if (!writesHeaderLate()) defineHiddenProperty(err, "name", Class.name);
  // The inherited accessors supply both.
  Reflect.deleteProperty(err, "message");
  Reflect.deleteProperty(err, "stack");
  return err;
}

/**
 * Gives a class its Go name, and lets `As` find it in two more places: in the errors of another
 * copy of this package, and in a runtime's file error for whose operation `getFields` returns fields.
 */
function registerFileErrorClass(
  Class: typeof PathError | typeof LinkError,
  name: string,
  goName: string,
  getFields: (operation: FileOperation, Err: ErrorNode) => object | false,
): void {
  defineHiddenProperty(Class, "name", name); // A minifier would change it.
  defineHiddenProperty(Class.prototype, goType, goName);
  Object.defineProperty(Class.prototype, "stack", stackAccessor);
  defineHiddenProperty(Class, asConverter, function (this: unknown, err: ErrorNode) {
    if (this !== Class) return false; // A subclass inherits this method, but must not match.
    if (err[goType] === goName) return err;
    const operation = !isUnclassifiable(err) && getFileOperation(err);
    const fields = operation && getFields(operation, lookUpErrno(err) ?? err);
    return fields && convertError(Class as unknown as ErrorClass, fields, err);
  });
}

registerFileErrorClass(
  PathError,
  "PathError",
  "*fs.PathError",
  ({ op, path, dest }, Err) => dest === undefined && { Op: op, Path: path, Err },
);
registerFileErrorClass(
  LinkError,
  "LinkError",
  "*os.LinkError",
  ({ op, path, dest }, Err) => dest !== undefined && { Op: op, Old: path, New: dest, Err },
);
