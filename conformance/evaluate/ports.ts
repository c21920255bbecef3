// The twin of oracle/ports.go.

import { context, deferring, errors, fmt, io, nil, type error } from "errorf";
import type { Edit, Ending } from "../cases.ts";

const errorOrNil = (text: string): error => (text === "" ? nil : errors.New(text));

export function named(returned: string, edits: Edit[]): [number, error] {
  return deferring((defer) => {
    for (const [action, text] of edits) {
      const other = errorOrNil(text);
      defer((frame) => {
        if (action === "set" || (action === "keep first" && frame.err === nil)) frame.err = other;
        if (action === "wrap" && frame.err !== nil)
          frame.err = fmt.Errorf("%s: %w", text, frame.err);
        if (action === "join") frame.err = errors.Join(frame.err, other);
      });
    }
    return [edits.length, errorOrNil(returned)];
  });
}

const expired = AbortSignal.timeout(0);

export async function endContext(endings: Ending[]): Promise<string> {
  while (!expired.aborted) await new Promise((resolve) => setTimeout(resolve));
  const controller = new AbortController();
  const reasons = {
    cancel: undefined,
    cause: fmt.Errorf("query: %w", context.DeadlineExceeded),
    expire: expired.reason as unknown,
  };
  for (const ending of endings) controller.abort(reasons[ending]);
  const [err, cause] = [context.Err(controller.signal), context.Cause(controller.signal)];
  return fmt.Sprintln(err, cause, cause === err);
}

export function printTightly(text: string, room: number): string {
  let taken: Uint8Array = new Uint8Array();
  function Write(p: Uint8Array): [number, error] {
    taken = p.subarray(0, room);
    return p.length > room ? [room, io.ErrShortWrite] : [p.length, nil];
  }
  return fmt.Sprintln(...fmt.Fprint({ Write }, text), taken);
}
