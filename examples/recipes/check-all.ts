import { fmt, nil } from "errorf";
import { download } from "./download.ts";
import { runAll } from "./run-all.ts";
import { withTimeout } from "./with-timeout.ts";

/** Downloads each of `urls`, and cancels the rest at the first failure. */
export async function checkAll(parent: AbortSignal, urls: string[]): Promise<void> {
  const [signal, cancel] = withTimeout(parent, 60_000);
  async function checkUrl(url: string): Promise<void> {
    try {
      await download(signal, url);
    } catch (err) {
      throw fmt.Errorf("checking urls[%d]: %w", urls.indexOf(url), err);
    }
  }
  const err = await runAll(urls, checkUrl, cancel).finally(cancel);
  if (err !== nil) throw err;
}
