// The cache of parsed formats.

import { parseFormat, type ParsedFormat } from "./parse.ts";

/** The cache holds at most this many characters, and an entry costs `entryCost` more. */
const cacheCapacity = 131_072;
const entryCost = 32;
const cache = /* @__PURE__ */ new Map<string, ParsedFormat>();
let cacheSize = 0;

/** Returns the cached parse of `format`, and parses it on a cache miss. */
export function getParsedFormat(format: string): ParsedFormat {
  return cache.get(format) ?? parseAndCache(format);
}

function parseAndCache(original: string): ParsedFormat {
  const cost = original.length + entryCost;
  if (cost > cacheCapacity) return parseFormat(original);
  if (cacheSize + cost > cacheCapacity) {
    cache.clear();
    cacheSize = 0;
  }
  const format = copyForCache(original);
  const parsed = parseFormat(format);
  cacheSize += cost;
  cache.set(format, parsed);
  return parsed;
}

/**
 * Returns a copy of `text` for the cache. An engine keeps a slice as a view of the whole string
 * that it was sliced from, so caching a slice would keep that whole string alive.
 *
 * The copy is made into a property key, because engines intern keys as they do literals. A literal
 * format is then the very same string, and the cache finds it without comparing characters.
 */
function copyForCache(text: string): string {
  const copy = JSON.parse(JSON.stringify(text)) as string;
  // V8 hashes a very long key by its length alone, so many such keys would take quadratic time.
  return copy.length > 4096 ? copy : (Object.keys({ __proto__: null, [copy]: true })[0] ?? copy);
}
