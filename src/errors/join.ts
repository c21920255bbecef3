import { getSafeText } from "../internal/coerce/message.ts";
import { toErrorOrNil } from "../internal/coerce/coerce.ts";
import { completePendingError, preparePendingError } from "../internal/stack/create.ts";
import { defineListClass } from "../internal/stack/error-classes.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { joinType } from "../internal/tree/children.ts";
import { appendText } from "../internal/tree/messages.ts";
import type { ErrorLike, GoError } from "../internal/protocol/types.ts";

const JoinError = /* @__PURE__ */ defineListClass(joinType);

type Joined = GoError & { errors: Error[]; Unwrap(): Error[] };

/** Allows errors, objects with a `message`, nil and `catch` variables, but no other value. */
type Joinable<Errs> = {
  [I in keyof Errs]: unknown extends Errs[I]
    ? unknown
    : ErrorLike | { message: string } | null | undefined;
};

/** `unknown` if one of `Errs` cannot be nil, and otherwise `never`, which turns the overload off. */
type IfOneIsSet<Errs> = Errs extends [infer First, ...infer Rest]
  ? IfSet<First, IfOneIsSet<Rest>>
  : Errs extends [...infer Rest, infer Last]
    ? IfSet<Last, IfOneIsSet<Rest>>
    : never;
type IfSet<Err, Otherwise> = [Extract<null | undefined, Err>] extends [never] ? unknown : Otherwise;

/** Returns an `AggregateError` of the errors that are not nil. Its message is theirs, a line each. */
export function Join<Errs extends unknown[]>(
  ...errs: Errs & Joinable<Errs> & IfOneIsSet<Errs>
): Joined;
/** Returns nil if all of `errs` are nil. */
export function Join(...errs: (ErrorLike | null | undefined)[]): Joined | null;
/** Also takes `catch` variables and plain objects with a `message`, which go through `From`. */
export function Join<Errs extends unknown[]>(...errs: Errs & Joinable<Errs>): Joined | null;
export function Join(...errs: unknown[]): GoError | null {
  const list: ErrorNode[] = [];
  let message = "";
  for (const item of errs) {
    const err = toErrorOrNil(item);
    if (err) message = appendText(list.push(err) > 1 ? `${message}\n` : "", getSafeText(err));
  }
  if (list.length === 0) return null;
  const pending = preparePendingError(Join, { ErrorClass: JoinError, message, list });
  return completePendingError(pending, pending.capture());
}
