/** Returns the distinct names in `lists`, in order of first occurrence. */
export function mergeNames(...lists: (string[] | undefined)[]): string[] {
  let names: Set<string> | undefined;
  for (const list of lists) if (list) for (const name of list) (names ??= new Set()).add(name);
  return names ? [...names] : [];
}
