import { fmt } from "errorf";
import { ErrTryAgain } from "./is-temporary.ts";
import { parseUrl } from "./parse-url.ts";
import { withTimeout } from "./with-timeout.ts";

/** Makes one request, with a timeout of `ms`. A failure names only the origin of `url`. */
export async function fetchText(parent: AbortSignal, url: string, ms: number): Promise<string> {
  const { origin } = parseUrl(url);
  const [signal, cancel] = withTimeout(parent, ms);
  try {
    const response = await fetch(url, { signal });
    if (response.ok) return await response.text();
    const { status } = response;
    if (![429, 502, 503, 504].includes(status)) throw fmt.Errorf("status %d", status);
    throw fmt.Errorf("status %d: %w", status, ErrTryAgain);
  } catch (err) {
    throw fmt.Errorf("get %s: %w", origin, err);
  } finally {
    cancel();
  }
}
