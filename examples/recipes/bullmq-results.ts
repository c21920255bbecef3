import * as bullmq from "bullmq";
import { context, errors, fmt, nil, Try, type Result } from "errorf";
import { codec } from "./app-codec.ts";

const marker = "\nerrorf: ";

/** BullMQ recognizes its errors by their class or by their name. */
const matchesClass = (node: Error, Class: new () => Error) =>
  node.name === Class.name || node instanceof Class;

/** A job throws these to tell BullMQ that it must wait. They are not failures. */
const isWaitRequest = (node: Error) =>
  node.message === bullmq.RATE_LIMIT_ERROR ||
  [bullmq.DelayedError, bullmq.WaitingChildrenError, bullmq.WaitingError].some((Class) =>
    matchesClass(node, Class),
  );

/** True if some root cause in `nodes` belongs neither to a request to wait nor to a cancellation. */
function hasFailure(nodes: Error[]): boolean {
  const requests = nodes.filter(isWaitRequest);
  const requestNodes = new Set(requests.flatMap((request) => [...errors.All(request)]));
  return nodes.some((node) => {
    const [, cause] = errors.All(node);
    return !cause && !requestNodes.has(node) && !errors.Is(node, context.Canceled);
  });
}

/** Makes a BullMQ processor of `work`, which returns the job's value or throws. */
export function processor<Job = bullmq.Job, T = unknown>(
  work: (job: Job, token?: string, signal?: AbortSignal) => T | PromiseLike<T>,
) {
  return async (job: Job, token?: string, signal?: AbortSignal): Promise<T> => {
    try {
      const value = await work(job, token, signal);
      const last: unknown = Array.isArray(value) ? value.at(-1) : value;
      if (last instanceof Error) throw last;
      return value;
    } catch (err) {
      throw toBullMQError(errors.From(err));
    }
  };
}

function toBullMQError(err: Error): Error {
  const nodes = [...errors.All(err)];
  const waitRequest = nodes.find(isWaitRequest);
  if (waitRequest) {
    if (!hasFailure(nodes)) return waitRequest;
    // BullMQ cannot record the failure of a job that has been moved, as by `moveToDelayed`.
    // eslint-disable-next-line errorf/no-log-and-return -- the log may be the only record
    console.error(errors.Report(err));
  }
  const isUnrecoverable = nodes.some((node) => matchesClass(node, bullmq.UnrecoverableError));
  const Failure = isUnrecoverable ? bullmq.UnrecoverableError : Error;
  // BullMQ saves the message in the step that fails the attempt. Data from `updateData` can be stale.
  const message = fmt.Sprintf("%.1000v", err) + marker + JSON.stringify(codec.Encode(err));
  return Object.assign(new Failure(message), { stack: errors.Report(err) });
}

/** Returns the error that `processor` put in the message of `err`, or else `err` itself. */
export function decodeFailure(err: Error): Error {
  const index = err.message.lastIndexOf(marker);
  if (index < 0) return err;
  const json = err.message.slice(index + marker.length);
  const [payload, parseErr] = Try(() => JSON.parse(json) as unknown);
  return parseErr === nil ? (codec.Decode(payload) ?? err) : err;
}

/** Waits for `job`, and returns its value or the error of its last attempt. */
export async function resultOf<Data, T>(
  job: bullmq.Job<Data, T>,
  events: bullmq.QueueEvents,
  timeoutMs?: number,
): Promise<Result<T>> {
  const [value, err] = await Try(job.waitUntilFinished(events, timeoutMs));
  return err === nil ? [value, nil] : [nil, decodeFailure(err)];
}
