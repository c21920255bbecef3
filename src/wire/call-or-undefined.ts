/** Returns the result of `operation`, or undefined if it throws. */
export function callOrUndefined<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}
