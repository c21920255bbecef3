// Runs every operation on every failure in behaviour/, with the last release and the current package.

import { execFile } from "node:child_process";
import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual, promisify } from "node:util";
import { expect, inject, test } from "vitest";
import { installLastRelease } from "./build.js";
import { behaviourChanges } from "./differences.js";
import { installMutant } from "./mutate.js";

/** Returns the `result` of each `operation` on each `failure`, in the project `app`. */
async function recordResults(app) {
  const cwd = mkdtempSync(join(app, "behaviour-"));
  cpSync("compat/release/behaviour", cwd, { recursive: true });
  const options = { cwd, maxBuffer: Infinity };
  return JSON.parse((await promisify(execFile)(process.execPath, ["main.js"], options)).stdout);
}

const release = await installLastRelease(inject("scratch"));
const baseline = await recordResults(release.app);

/** Returns each result in the project `app` that differs from the last release's. */
async function findChanges(app) {
  const results = await recordResults(app);
  return baseline
    .map(({ result, ...names }, i) => ({ ...names, before: result, after: results[i].result }))
    .filter(({ before, after }) => !isDeepStrictEqual(before, after));
}

const changes = await findChanges(inject("app"));
const entries = behaviourChanges.flatMap(({ failures = [undefined], operations }) =>
  failures.map((failure) => ({ failure, operations })),
);
const matchesChange = (entry, { failure, operation }) =>
  (entry.failure ?? failure) === failure && entry.operations.test(operation);

test("no result differs from the last release's, unless it is listed with a reason", () => {
  const unlisted = changes.filter((it) => !entries.some((entry) => matchesChange(entry, it)));
  for (const { failure, operation, before, after } of unlisted) {
    expect.soft(after, `${failure}: ${operation}`).toStrictEqual(before);
  }
});

test("each listed difference occurs", () => {
  expect(entries.filter((entry) => !changes.some((it) => matchesChange(entry, it)))).toEqual([]);
});

test("the comparison detects a copy that does not classify an AbortError", async () => {
  expect(await findChanges(installMutant(release, '"AbortError"', '"OtherError"'))).toContainEqual({
    failure: "an AbortError with a code",
    operation: "Is",
    before: ["context.Canceled"],
    after: [],
  });
});
