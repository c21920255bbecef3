// Each generated use of an export that compiles against the last release still compiles.

import { expect, inject, test } from "vitest";
import { compilers, refusedLines } from "../compile.js";
import { installLastRelease } from "./build.js";
import { typeChanges } from "./differences.js";
import { matrixOf } from "./matrix.js";
import { installMutant } from "./mutate.js";

const release = await installLastRelease(inject("scratch"));
const { prelude, uses } = await matrixOf(release);

/** Returns `[use, diagnostic]` for each use that compiles against the release but not in `app`. */
async function findRegressions(app, compiler) {
  const rejected = await refusedLines(app, compiler, prelude, uses);
  const alreadyRejected = await refusedLines(release.app, compiler, prelude, [...rejected.keys()]);
  expect(alreadyRejected.size).toBeLessThan(uses.length / 4);
  return [...rejected].filter(([use]) => !alreadyRejected.has(use));
}

test.each(Object.keys(compilers))("the uses still compile on TypeScript %s", async (compiler) => {
  const regressions = await findRegressions(inject("app"), compiler);
  const unlisted = regressions.filter(([code]) => !typeChanges.some(({ use }) => use.test(code)));
  const stale = typeChanges.filter(({ use }) => !regressions.some(([code]) => use.test(code)));
  expect({ unlisted, stale }).toEqual({ unlisted: [], stale: [] });
});

test("the comparison detects a copy in which a parameter's type is narrower", async () => {
  const app = installMutant(
    release,
    "function Unwrap(err: unknown)",
    "function Unwrap(err: Error)",
  );
  expect(await findRegressions(app, 7)).toContainEqual([
    "(x: unknown) => { return errors.Unwrap(x); }",
    expect.stringMatching(/^TS2345:/),
  ]);
});
