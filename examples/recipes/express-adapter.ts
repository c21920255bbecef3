import { STATUS_CODES } from "node:http";
import { errors, fmt, type error } from "errorf";
import type { ErrorRequestHandler, NextFunction, Request, RequestHandler, Response } from "express";
import createError from "http-errors";
import { answer, getHeadersToRemove, log } from "./answer.ts";

type Outcome = error | Response | void;

/** True for an error of http-errors, or the router's `URIError` for a malformed path parameter. */
const isFromExpress = (err: unknown): err is createError.HttpError =>
  createError.isHttpError(err) ||
  (err instanceof URIError && "status" in err && err.status === 400);

/** Makes a route handler that gives what `handler` throws or returns as an error to `answer`. */
export function handle<
  Params = Request["params"],
  ResBody = Parameters<Response["json"]>[0],
  ReqBody = Request["body"],
  Query = Request["query"],
  Locals extends object = Response["locals"],
>(
  handler: (
    req: Request<Params, ResBody, ReqBody, Query, Locals>,
    res: Response<ResBody, Locals>,
    next: NextFunction,
  ) => Outcome | Promise<Outcome>,
): RequestHandler<Params, ResBody, ReqBody, Query, Locals> {
  return async (req, res, next) => {
    try {
      const outcome = await handler(req, res, next);
      if (outcome instanceof Error) throw outcome;
    } catch (err) {
      if (isFromExpress(err) && !res.headersSent) next(err);
      else sendError(res, err);
    }
  };
}

/**
 * The app's last middleware. It replaces Express's default error handler, which logs every field of
 * `err`, such as the whole of a malformed request body.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express requires four parameters.
export const handleError: ErrorRequestHandler = (err, _req, res, _next) => sendError(res, err);

function sendError(res: Response, err: unknown): void {
  // The message of a 4xx from Express can quote the request body, so it is not logged.
  if (!isFromExpress(err) || err.status >= 500) {
    // pino-http logs `res.err`. The wrap hides the fields of `err` from its default serializer.
    Object.assign(res, { err: fmt.Errorf("request failed: %w", errors.From(err)) });
  }
  if (res.headersSent) {
    log(err);
    if (!res.writableEnded) res.destroy();
    return;
  }
  for (const name of getHeadersToRemove(res.getHeader("cache-control"))) res.removeHeader(name);
  if (isFromExpress(err)) {
    if (err.status >= 500) log(err);
    res.status(err.status).set(err.headers ?? {});
    res.type("json").json({ error: STATUS_CODES[err.status] ?? "Error" });
  } else {
    const [status, text] = answer(err);
    res.status(status).type("json").json({ error: text });
  }
}
