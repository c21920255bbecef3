import { errors, nil, Try, type error } from "errorf";

/**
 * Runs `task` on all `items` at once, and waits for each. Returns nil, the only failure, or a join of
 * the failures in the order of `items`.
 */
export async function runAll<T>(
  items: readonly T[],
  task: (item: T) => Promise<error | void>,
  onFailure?: () => void,
): Promise<error> {
  const outcomes = await Promise.all(
    items.map(async (item) => {
      const [returned, thrown] = await Try(() => task(item));
      const err = thrown ?? returned ?? nil;
      if (err !== nil) onFailure?.();
      return err;
    }),
  );
  const failures = outcomes.filter((err) => err !== nil);
  return failures.length > 1 ? errors.Join(...failures) : (failures[0] ?? nil);
}
