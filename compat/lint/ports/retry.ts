// A retry loop with a backoff and a deadline, as Go code writes it.

import { setTimeout as sleep } from "node:timers/promises";
import { context, errors, fmt, nil, type error } from "errorf";

export const ErrPermanent = errors.New("permanent failure");

export async function retry(ctx: AbortSignal, op: () => Promise<error>): Promise<error> {
  let err: error = nil;
  for (let attempt = 0; attempt < 5; attempt++) {
    if ((err = await op()) === nil) {
      return nil;
    }
    if (errors.Is(err, ErrPermanent)) {
      return err;
    }
    console.warn("attempt", attempt, "failed:", err);
    if (context.Err(ctx) === context.Canceled) {
      return context.Err(ctx);
    }
    if (context.Err(ctx) !== nil) {
      return fmt.Errorf("%w (last error: %w)", context.Err(ctx), err);
    }
    await sleep(100 << attempt);
  }
  return fmt.Errorf("after 5 attempts: %w", err);
}

export async function timed(name: string, op: () => Promise<error>): Promise<error> {
  const start = Date.now();
  const err = await op();
  console.info({ name, ms: Date.now() - start, ok: err === nil });
  return err;
}
