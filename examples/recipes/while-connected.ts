import type { ServerResponse } from "node:http";
import { context, errors } from "errorf";
import { HttpError } from "./answer.ts";

/**
 * Runs `work` with a signal that aborts when the client disconnects. The cancellation that follows is
 * thrown as status 499, which `answer` does not log.
 */
export async function whileConnected<T>(
  res: ServerResponse,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const onClose = () => res.writableEnded || controller.abort();
  if (res.destroyed) onClose();
  else res.once("close", onClose);
  try {
    return await work(controller.signal);
  } catch (err) {
    const isDisconnect = controller.signal.aborted && errors.Is(err, context.Canceled);
    throw isDisconnect ? new HttpError(499, errors.From(err)) : err;
  }
}
