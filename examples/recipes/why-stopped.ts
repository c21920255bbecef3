import { context, errors, net, nil } from "errorf";

/** Classifies `err`, the failure of a call that was given `signal`. Call it before `cancel`. */
export function whyStopped(err: Error, signal: AbortSignal): "timeout" | "canceled" | "failed" {
  const reason = context.Err(signal) ?? err;
  const netErr = errors.As(reason, net.Error);
  if (netErr !== nil && netErr.Timeout()) return "timeout";
  return errors.Is(reason, context.Canceled) ? "canceled" : "failed";
}
