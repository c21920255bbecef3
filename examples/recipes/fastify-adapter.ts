import { errors, nil } from "errorf";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import createError from "http-errors";
import { answer, getHeadersToRemove, HttpError, log } from "./answer.ts";

/** True for an error of Fastify or of its plugins, some of which use http-errors. */
const isFromFastify = (err: unknown): err is FastifyError =>
  createError.isHttpError(err) ||
  (err instanceof Error && "code" in err && String(err.code).startsWith("FST_"));

/** Makes a route handler that gives what `handler` throws or returns as an error to `answer`. */
export function handle<Request extends FastifyRequest, Reply extends FastifyReply, Body>(
  handler: (request: Request, reply: Reply) => Promise<Body | Error>,
) {
  return async (request: Request, reply: Reply): Promise<Body | void> => {
    try {
      const outcome = await handler(request, reply);
      // Fastify would send a failed Result as a list, with status 200.
      const last: unknown = Array.isArray(outcome) ? outcome.at(-1) : outcome;
      if (last instanceof Error) throw last;
      return outcome as Body;
    } catch (err) {
      if (reply.sent || reply.raw.headersSent) {
        log(err);
        if (!reply.raw.writableEnded) reply.raw.destroy();
      } else if (isFromFastify(err)) {
        if ((err.statusCode ?? 500) >= 500) {
          log(err);
          removeSuccessHeaders(reply);
        }
        throw err;
      } else {
        await sendAnswer(reply, err);
      }
    }
  };
}

/**
 * An error handler for an `HttpError` that is thrown outside `handle`, as in a hook. Fastify's default
 * handler would send its message, which has the cause's text. Any other error goes to that handler.
 */
export async function handleHttpError(
  err: unknown,
  _request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  if (errors.As(err, HttpError) === nil) throw err;
  await sendAnswer(reply, err);
}

async function sendAnswer(reply: FastifyReply, err: unknown): Promise<void> {
  const [status, text] = answer(err);
  removeSuccessHeaders(reply);
  // As a string, the body need not fit the route's response schema.
  const body = JSON.stringify({ error: text });
  await reply.code(status).type("application/json").send(body);
}

function removeSuccessHeaders(reply: FastifyReply): void {
  for (const name of getHeadersToRemove(reply.getHeader("cache-control"))) reply.removeHeader(name);
}
