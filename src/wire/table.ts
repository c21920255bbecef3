// A codec's table: the names of its user's sentinels and classes, and of the standard ones.

import { ErrUnsupported } from "../errors/index.ts";
import { goType, matcher } from "../internal/protocol/symbols.ts";
import { inheritsFromBuiltin, isError } from "../internal/protocol/guards.ts";
import type { ErrorNode, Matcher } from "../internal/protocol/node.ts";
import type { GoError } from "../internal/protocol/types.ts";
import { createStandardSentinel, getSentinelKey } from "../internal/classify/sentinel.ts";
import { formatArgument } from "../internal/output/format-argument.ts";
import { isRecord } from "./format/json.ts";
import { getTypeEncoding, type Class, type TypeEncoding } from "./type.ts";
import * as context from "../std/context.ts";
import * as fs from "../std/fs.ts";
import * as io from "../std/io.ts";
import * as net from "../std/net.ts";
import * as os from "../std/os.ts";
import * as sql from "../std/sql.ts";
import * as syscall from "../std/syscall.ts";

/** Matches the error that `Decode` returns for data that it cannot read. */
export const ErrMalformed: GoError = /* @__PURE__ */ createStandardSentinel(
  "wire.ErrMalformed",
  "wire: malformed payload",
);

export interface NamedSentinel {
  readonly name: string;
  readonly value: ErrorNode;
  /** The symbol that marks a standard sentinel in every copy of the package. */
  readonly key?: symbol;
  /** `value[matcher]`, which is slow to read from the value each time. */
  readonly predicate: Matcher | undefined;
  /** Whether it is a `syscall` value, whose predicate accepts only errors with its code. */
  readonly isErrno?: boolean;
}

export interface NamedType extends TypeEncoding {
  readonly name: string;
  /** Like `instanceof`, but a standard class matches across realms and copies of the package. */
  hasInstance(err: ErrorNode): boolean;
}

export interface Table {
  readonly standardSentinels: readonly NamedSentinel[];
  readonly nonErrnoSentinels: readonly NamedSentinel[];
  readonly userSentinels: readonly NamedSentinel[];
  /** A subclass comes before its parent. */
  readonly types: readonly NamedType[];
  /** Has both spellings of a standard name, such as `os.ErrExist` and `fs.ErrExist`. */
  readonly sentinelByName: ReadonlyMap<string, NamedSentinel>;
  readonly typeByName: ReadonlyMap<string, NamedType>;
  /** Caches the types that an error with a given prototype may have. See `findTypes`. */
  readonly typesByPrototype: WeakMap<object, NamedType[]>;
}

/** Reports whether `Class` defines its own `instanceof`, which may test fields, as Boom's does. */
export function hasCustomInstanceof(Class: Class): boolean {
  return Class[Symbol.hasInstance] !== Error[Symbol.hasInstance];
}

/** Reports whether `err` is the sentinel, or for a standard one, its counterpart in another copy of the package. */
export function isSameSentinel(err: object, { value, key }: NamedSentinel): boolean {
  return err === value || (key !== undefined && key in err);
}

const reservedName = /^(errors|io|fs|os|net|context|sql|syscall|js|wire)\.|^(__proto__)?$/;

/** Computed on first use, so that importing the module stays quick. */
let standardByName: ReadonlyMap<string, NamedSentinel> | undefined;

export function createTable(entries: unknown): Table {
  if (!isRecord(entries) || isError(entries)) {
    throw new TypeError(
      `wire.NewCodec: table must be an object of names, got ${formatArgument(entries)}`,
    );
  }
  standardByName ??= collectStandardSentinels();
  const sentinelByName = new Map(standardByName);
  const standards = [...new Set(sentinelByName.values())];
  const userSentinels: NamedSentinel[] = [];
  const types: NamedType[] = [];
  for (const [name, value] of Object.entries(entries)) {
    const encoding = getTypeEncoding(value);
    if (reservedName.test(name))
      throw new TypeError(`wire.NewCodec: the name "${name}" in table is reserved`);
    if (encoding)
      types.push({ ...encoding, name, hasInstance: (err) => err instanceof encoding.Class });
    else if (isError(value)) userSentinels.push({ name, value, predicate: value[matcher] });
    else
      throw new TypeError(
        `wire.NewCodec: table["${name}"] must be an error or a wire.Type, got ${formatArgument(value)}`,
      );
  }
  for (const named of userSentinels) sentinelByName.set(named.name, named);
  const pathError = createFileType("os.PathError", os.PathError, ["Op", "Path", "Err"]);
  types.push(pathError, createFileType("os.LinkError", os.LinkError, ["Op", "Old", "New", "Err"]));
  types.push(...listBuiltInTypes());
  types.sort((a, b) => getPrototypeDepth(b.Class.prototype) - getPrototypeDepth(a.Class.prototype));
  const typeByName = new Map(types.map((type) => [type.name, type])).set("fs.PathError", pathError);
  return {
    standardSentinels: standards,
    nonErrnoSentinels: standards.filter((named) => !named.isErrno),
    userSentinels,
    types,
    sentinelByName,
    typeByName,
    typesByPrototype: new WeakMap(),
  };
}

/** Returns the standard sentinels by name. An alias such as `fs.ErrExist` gives the entry of `os.ErrExist`. */
function collectStandardSentinels(): Map<string, NamedSentinel> {
  const packages = { errors: { ErrUnsupported }, wire: { ErrMalformed } };
  const all = Object.entries({ ...packages, io, os, fs, net, context, sql, syscall }).flatMap(
    ([prefix, exports]) =>
      Object.entries<unknown>(exports).flatMap(([exportName, value]) => {
        const name = `${prefix}.${exportName}`;
        if (!isError(value)) return [];
        const isErrno = exports === syscall;
        return { name, value, key: getSentinelKey(name), predicate: value[matcher], isErrno };
      }),
  );
  const canonical = new Map(
    all.filter((named) => named.key in named.value).map((named) => [named.value, named]),
  );
  return new Map(all.map((named) => [named.name, canonical.get(named.value) ?? named]));
}

function createFileType(name: string, Class: { prototype: ErrorNode }, keys: string[]): NamedType {
  const hasInstance = (err: ErrorNode): boolean => err[goType] === Class.prototype[goType];
  return { name, Class: Class as Class, keys, hasInstance };
}

function listBuiltInTypes(): NamedType[] {
  const prefixes = [
    "Aggregate",
    "Eval",
    "Range",
    "Reference",
    "Suppressed",
    "Syntax",
    "Type",
    "URI",
  ];
  return [...prefixes.map((prefix) => `${prefix}Error`), "DOMException"].flatMap((name) => {
    const Class = (globalThis as unknown as Partial<Record<string, Class>>)[name];
    if (!Class) return [];
    const hasInstance = (err: object): boolean =>
      err instanceof Error ? err instanceof Class : inheritsFromBuiltin(err, name);
    return { name: `js.${name}`, Class, keys: [], hasInstance };
  });
}

function getPrototypeDepth(prototype: unknown): number {
  return prototype ? 1 + getPrototypeDepth(Object.getPrototypeOf(prototype)) : 0;
}
