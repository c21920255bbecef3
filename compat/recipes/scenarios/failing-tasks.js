// Tasks for the far side of a boundary, which end in every way, and a check of what arrives.

import assert from "node:assert/strict";
import { deferring, errors, fmt, io, nil, Try } from "errorf";
import { ErrOverQuota } from "./app-codec.ts";

class QuotaError extends errors.Base {
  Error() {
    return "too many rows";
  }
  Unwrap() {
    return ErrOverQuota;
  }
}

const createQuotaError = (id) => fmt.Errorf("task %d: %w", id, ErrOverQuota);
const addFailingCleanup = (body) => (id) =>
  deferring(async (defer) => {
    defer(() => Promise.reject(io.ErrClosedPipe));
    return body(id);
  });

/** Each returns a value, returns a failure, or throws. */
export const tasks = {
  succeeds: async (id) => id,
  succeedsAtOnce: (id) => ({ id }),
  succeedsWithList: async (id) => [id, nil],
  succeedsWithMessage: async () => [nil, { message: "saved" }],
  returns: async (id) => [nil, createQuotaError(id)],
  rejects: (id) => Promise.reject(createQuotaError(id)),
  throws(id) {
    throw createQuotaError(id);
  },
  returnsSentinel: async () => ErrOverQuota,
  throwsBase: () => Promise.reject(new QuotaError()),
  throwsString: () => Promise.reject("boom"),
  throwsNull: () => Promise.reject(null),
  cleanUpFails: addFailingCleanup((id) => id),
  returnsAndCleanUpFails: addFailingCleanup((id) => [nil, createQuotaError(id)]),
  rejectsAndCleanUpFails: addFailingCleanup((id) => Promise.reject(createQuotaError(id))),
};

/** Returns the value of the task `name`, or throws its failure, even one that it has returned. */
export async function runTask(name, id, runner = tasks) {
  const outcome = await runner[name](id);
  if (name.startsWith("returns")) throw [outcome].flat().at(-1);
  return outcome;
}

/** Runs each task `rounds` times, all at once, through `call`. Each must end as it does in this thread. */
export async function assertTaskResults(rounds, call) {
  const names = Array.from({ length: rounds }, () => Object.keys(tasks)).flat();
  const results = await Promise.all(names.map((name, id) => call(name, id)));
  const summarizeResult = ([value, err]) => ({
    value,
    message: err?.message,
    is: [nil, ErrOverQuota, io.ErrClosedPipe].map((target) => errors.Is(err, target)),
  });
  for (const [id, name] of names.entries()) {
    const local = await Try(runTask(name, id));
    assert.deepEqual(
      { name, ...summarizeResult(results[id]) },
      { name, ...summarizeResult(local) },
    );
  }
}
