// The classes of the library's own errors.

import { defineHiddenProperty } from "../protocol/properties.ts";
import { goType } from "../protocol/symbols.ts";
import type { GoError } from "../protocol/types.ts";

/**
 * A private class that represents one of Go's types, such as `*fmt.wrapError`. Only create.ts
 * instantiates it.
 */
export type ErrorClass = (abstract new () => GoError) & { prototype: object };

/** The `Error` method of every error class. */
export function getOwnMessage(this: Error): string {
  return this.message;
}

/** Defines a class that Go calls `name`. To loggers, its errors are plain instances of `Parent`. */
export function defineErrorClass(
  name: string,
  members?: object,
  Parent: unknown = Error,
): ErrorClass {
  const Subclass = class extends (Parent as new () => GoError) {};
  defineHiddenProperty(Subclass, "name", (Parent as ErrorClass).name);
  for (const [key, value] of Object.entries({ Error: getOwnMessage, ...members }))
    defineHiddenProperty(Subclass.prototype, key, value);
  // @hapi/hoek clones a stack only if the prototype's `constructor` is a subclass of `Error`.
  Object.defineProperty(Subclass.prototype, "constructor", {
    get(this: object): unknown {
      return this === Subclass.prototype ? Subclass : Parent;
    },
    set(this: object, value: unknown) {
      defineHiddenProperty(this, "constructor", value);
    },
  });
  defineHiddenProperty(Subclass.prototype, goType, name);
  return Subclass;
}

/** The class of an error that has only a text. */
export const ErrorString: ErrorClass = /* @__PURE__ */ defineErrorClass("*errors.errorString");

/** Defines a class that wraps its `cause`. */
export function defineWrapperClass(name: string, members?: object): ErrorClass {
  return defineErrorClass(name, {
    Unwrap(this: Error): unknown {
      return this.cause ?? null;
    },
    ...members,
  });
}

/** Defines a class of `AggregateError` that wraps its `errors`. */
export function defineListClass(name: string): ErrorClass {
  const members = {
    name: "AggregateError", // For a stack's header, Bun looks no further than this prototype.
    Unwrap(this: AggregateError): unknown {
      return this.errors;
    },
  };
  return defineErrorClass(name, members, AggregateError);
}
