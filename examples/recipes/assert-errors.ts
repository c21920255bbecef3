import assert from "node:assert";
import { errors, fmt, nil, type error } from "errorf";

/** Fails unless `err` matches `target`. A `target` of nil asks for no error. */
export function assertIs(err: unknown, target: error): void {
  if (errors.Is(err, target)) return;
  assert.fail(fmt.Sprintf("expected %v, got:\n%s", target, errors.Report(err)));
}

/** Returns the error of class `Class` that `err` is or wraps. Fails if there is none. */
export function assertAs<E extends Error>(err: unknown, Class: new (...args: never[]) => E): E {
  const found = errors.As(err, Class);
  if (found !== nil) return found;
  assert.fail(fmt.Sprintf("expected a %s, got:\n%s", Class.name, errors.Report(err)));
}
