/**
 * Returns `text`, with its middle replaced by "…" if it is longer than `maxLength`. Never splits a
 * surrogate pair.
 */
export function truncateMiddle(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const head = text.slice(0, maxLength >> 1).replace(/[\ud800-\udbff]$/, "");
  const tail = text.slice(text.length - (maxLength >> 1)).replace(/^[\udc00-\udfff]/, "");
  return `${head} … ${tail}`;
}
