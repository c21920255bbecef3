/** The longest delay of `setTimeout`, about 24 days. A longer one would fire at once. */
const maxDelayMs = 2 ** 31 - 1;

/**
 * Go's `context.WithTimeout`. The signal aborts when `parent` does, after `ms`, or when `cancel` is
 * called. Always call `cancel` when the work is over.
 */
export function withTimeout(parent: AbortSignal, ms: number): [AbortSignal, cancel: () => void] {
  const controller = new AbortController();
  const expire = () => controller.abort(new DOMException("deadline exceeded", "TimeoutError"));
  if (ms <= 0) expire();
  const signal = AbortSignal.any([parent, controller.signal]);
  if (!signal.aborted) {
    const timer = setTimeout(expire, Math.min(ms, maxDelayMs));
    signal.addEventListener("abort", () => clearTimeout(timer), { once: true });
  }
  return [signal, () => controller.abort()];
}
