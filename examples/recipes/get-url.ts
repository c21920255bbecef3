import { parseArgs } from "node:util";
import { errors, fmt } from "errorf";
import { parseUrl } from "./parse-url.ts";
import { runMain } from "./run-main.ts";

async function main(): Promise<void> {
  const options = { verbose: { type: "boolean" } } as const;
  const [url] = parseArgs({ options, allowPositionals: true }).positionals;
  if (url === undefined) {
    process.exitCode = 2;
    throw errors.New("expected a URL");
  }
  const parsedUrl = parseUrl(url);
  try {
    const response = await fetch(parsedUrl);
    if (!response.ok) throw fmt.Errorf("status %d", response.status);
    fmt.Print(await response.text());
  } catch (err) {
    // The query and the fragment can contain a token.
    throw fmt.Errorf("get %s: %w", url.replace(/[?#].*/s, ""), err);
  }
}

await runMain("get-url", main);
