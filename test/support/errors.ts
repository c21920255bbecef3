/** Returns what `fn` throws. */
export function thrownBy(fn) {
  try {
    fn();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("expected a throw");
}

/** Returns what `promise` is rejected with. */
export function rejectionOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("expected a rejection")),
    (reason) => reason,
  );
}

/** Returns the frames of an error's stack. */
export function framesOf(err) {
  return err.stack.split("\n").filter((line) => /^\s+at /.test(line));
}

export function revokedProxy(target = {}) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

export const hasTimeout = (err) => typeof err.Timeout === "function";

export function repeat(times, start, step) {
  let value = start;
  for (let i = 0; i < times; i++) value = step(value, i);
  return value;
}
