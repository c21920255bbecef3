// The order in which a map's keys are printed.

/** Orders map keys: nil, booleans, numbers (NaN first), strings, then the rest in insertion order. */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return compareCodePoints(a, b);
  const order = getKeyRank(a) - getKeyRank(b);
  if (order || !getKeyRank(a)) return order;
  return Number((a as number) > (b as number)) - Number((a as number) < (b as number));
}

function getKeyRank(key: unknown): number {
  if (key === null || key === undefined) return -5;
  if (typeof key === "boolean") return -4;
  if (typeof key === "number" || typeof key === "bigint") return Number.isNaN(key) ? -3 : -2;
  return typeof key === "string" ? -1 : 0;
}

/** Go orders strings by their UTF-8, which differs from UTF-16's order above U+FFFF. */
function compareCodePoints(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
