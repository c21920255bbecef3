import { parentPort, Worker } from "node:worker_threads";
import { errors, fmt, nil, Try, type Result } from "errorf";
import { codec } from "./app-codec.ts";

/** Runs `file` in a new thread, and returns what it gives to `answerParent`. */
export function runThread<T>(file: URL, workerData: unknown): Promise<Result<T>> {
  return new Promise((resolve) => {
    const resolveWithError = (thrown: unknown) => resolve([nil, errors.From(thrown)]);
    const [worker, err] = Try(() => new Worker(file, { workerData }));
    if (err !== nil) return resolveWithError(err);
    worker.once("message", ({ value, failure }: { value: T; failure?: unknown }) => {
      worker.on("error", (lateErr) => console.error(errors.Report(lateErr)));
      if (failure) resolveWithError(codec.Decode(failure));
      else resolve([value, nil]);
    });
    worker.on("error", resolveWithError);
    worker.on("exit", (code) =>
      resolveWithError(fmt.Errorf("thread exited with code %d and no answer", code)),
    );
  });
}

/** Runs `work`, and sends the parent its value, or the error that it throws. */
export async function answerParent(work: () => unknown): Promise<void> {
  try {
    const value = await work();
    const last: unknown = Array.isArray(value) ? value.at(-1) : value;
    if (last instanceof Error) throw last;
    parentPort?.postMessage({ value }); // Throws if the value cannot be copied.
  } catch (err) {
    parentPort?.postMessage({ failure: codec.Encode(errors.From(err)) });
  }
}
