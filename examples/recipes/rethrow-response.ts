import { errors, nil, type error } from "errorf";

const isResponse = (value: unknown) =>
  value instanceof Response ||
  (value as { type?: unknown } | null | undefined)?.type === "DataWithResponseInit";

/** `errors.From` keeps a thrown value that is not an error in `value`. */
const getThrownValue = (node: Error) => ("value" in node ? node.value : undefined);

/** If `err` only wraps a response that was thrown for React Router, throws that response again. */
export function rethrowResponse(err: error): void {
  for (let node = err; node !== nil; node = errors.Unwrap(node)) {
    const value = getThrownValue(node);
    if (isResponse(value)) throw value;
  }
}
