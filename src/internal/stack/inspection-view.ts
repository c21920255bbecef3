// Consoles do not call getters, so in place of a `Base` they are given a plain copy: its view.

import { defineHiddenProperty } from "../protocol/properties.ts";
import { createStacklessError } from "./create.ts";
import type { ErrorClass } from "./error-classes.ts";
import type { ErrorNode } from "../protocol/node.ts";

/** One view for each error, so that an inspector sees a cycle as one. */
const views = /* @__PURE__ */ new WeakMap<Error, Error>();

export function getClassName(err: Error): string {
  return err.constructor.name || "Error";
}

/** Makes an empty error. Its class has the same name as that of `err`, since consoles show it. */
function createView(err: Error): Error {
  const View = class extends Error {};
  defineHiddenProperty(View, "name", getClassName(err));
  return createStacklessError(View as unknown as ErrorClass, "");
}

/** Returns a plain error with the content that `err` has now. */
export function getInspectionView(err: Error & ErrorNode): Error {
  const view = views.get(err) ?? createView(err);
  views.set(err, view);
  for (const key of Reflect.ownKeys(view)) Reflect.deleteProperty(view, key);
  Object.assign(view, err);
  for (const key of ["name", "message", "stack"] as const)
    defineHiddenProperty(view, key, err[key]);
  for (const key of ["cause", "errors"] as const) {
    try {
      const wrapped = err[key];
      const isVisible = wrapped === undefined || Object.values(err).includes(wrapped);
      if (!isVisible) defineHiddenProperty(view, key, wrapped);
    } catch {
      // A broken `Unwrap` must not make the error unprintable; it still throws where it is used.
    }
  }
  return view;
}
