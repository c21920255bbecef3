import { errors } from "errorf";

/** Parses `url` for `fetch`, whose own error for an invalid URL or for credentials quotes all of it. */
export function parseUrl(url: string): URL {
  const parsed = URL.parse(url);
  if (!parsed) throw errors.New("url must be a valid absolute URL");
  if (parsed.username || parsed.password) throw errors.New("url must not contain credentials");
  return parsed;
}
