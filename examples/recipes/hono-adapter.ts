import type { Context, TypedResponse } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ClientErrorStatusCode, ServerErrorStatusCode } from "hono/utils/http-status";
import { answer, getHeadersToRemove, log } from "./answer.ts";

const isFromHono = (err: unknown): err is HTTPException => err instanceof HTTPException;

type ErrorStatus = ClientErrorStatusCode | ServerErrorStatusCode;
type ErrorResponse = Response & TypedResponse<{ error: string }, ErrorStatus, "json">;

/** Returns the response of `handler`, or that of `answer` if it throws or returns an error. */
export async function handle<R extends Response>(
  c: Context,
  handler: () => R | Error | Promise<R | Error>,
): Promise<R | ErrorResponse> {
  try {
    const outcome = await handler();
    if (outcome instanceof Error) throw outcome;
    return outcome;
  } catch (err) {
    if (isFromHono(err)) {
      if (err.status >= 500) {
        log(err);
        removeSuccessHeaders(c);
      }
      throw err;
    }
    const [status, text] = answer(err);
    removeSuccessHeaders(c);
    return c.json({ error: text }, status as ErrorStatus);
  }
}

function removeSuccessHeaders(c: Context): void {
  const cacheControl = c.res.headers.get("cache-control");
  for (const name of getHeadersToRemove(cacheControl)) c.header(name, undefined);
}
