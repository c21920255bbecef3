/**
 * Returns a promise of what `await value` would give, or undefined if `value` has no `then` method.
 * Like `await`, it reads `then` once: on a remote proxy, each read sends a request.
 */
export function toPromise(value: unknown): Promise<unknown> | undefined {
  if (value instanceof Promise) return Promise.resolve(value);
  const then = (value as { then?: unknown } | null | undefined)?.then;
  if (typeof then !== "function") return undefined;
  return Promise.resolve({
    then: (...callbacks: unknown[]): unknown => then.apply(value, callbacks),
  });
}
