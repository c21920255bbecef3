import { fetchText } from "./fetch-text.ts";
import { withRetries } from "./with-retries.ts";

/** Fetches `url` in four attempts at most. Each has a timeout of `ms`. */
export function download(parent: AbortSignal, url: string, ms = 30_000): Promise<string> {
  return withRetries(parent, () => fetchText(parent, url, ms));
}
