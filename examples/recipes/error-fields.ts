import { errors, fmt, fs, nil } from "errorf";

interface ErrorFields {
  [field: string]: unknown;
  /** The error's class. For a plain `Error` or a `DOMException` it is the `name`, which says more. */
  type: string;
  message: string;
  /** The result of `errors.Report`. */
  stack: string;
}

/** Returns what to log for `thrown`. Add each field of an error that you need, as with `path`. */
export function errorFields(thrown: unknown): ErrorFields {
  const stack = errors.Report(thrown);
  if (thrown === nil || thrown === undefined) return { type: "nil", message: "", stack };
  const err = errors.From(thrown);
  const className = err.constructor.name;
  return {
    type: ["", "Error", "DOMException"].includes(className) ? err.name : className,
    message: fmt.Sprintf("%.2000v", err),
    stack,
    path: errors.As(err, fs.PathError)?.Path,
  };
}
