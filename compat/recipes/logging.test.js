// The recipes in docs/recipes/logging.md.

import { describe, expect, test } from "vitest";
import { engines } from "../engines.js";
import { installRecipes, readRecipe, testScenarios } from "./run.js";
import { runBehindFullPipe, runCode } from "./scenarios/subprocess.js";
import { startPostgres } from "../servers.js";

const postgres = await startPostgres();
const env = { DATABASE_URL: `postgres://postgres@${postgres.address}/postgres` };
await testScenarios("logging.spec.js", { env }).finally(postgres.stop);

const cwd = installRecipes();
const singleEventDirectory = installRecipes({
  "uncaught.ts": readRecipe("uncaught.ts").replace(', "unhandledRejection"', ""),
});
const createProgram = (code) => `
  import "./uncaught.ts";
  import { deferring } from "errorf";
  import { makeEach } from "../kinds.js";
  import { createNestedError } from "./nested-error.js";
  setInterval(() => {}, 60_000);
  ${code}`;

describe.each(["Node", "Bun"])("uncaught.ts on %s", (name) => {
  const engine = engines[name];
  const runCrash = (code, directory = cwd) =>
    runCode(createProgram(code), { cwd: directory, engine });

  test.each([
    "throw createNestedError()",
    "Promise.reject(createNestedError())",
    "await Promise.reject(createNestedError())",
    "setTimeout(() => { throw createNestedError(); })",
  ])("reports the whole of %s, once", async (code) => {
    const { status, stderr } = await runCrash(code);
    expect(status).toBe(1);
    // Bun has frames of its own.
    const whole =
      name === "Bun"
        ? /PathError: layer 8\n[^]*PathError: layer 1\n[^]*ENOENT/
        : /PathError: layer 8\n[^]*PathError: layer 1\n +at createNestedError .*\nENOENT: .*\n +at createNestedError /;
    expect(stderr).toMatch(whole);
    expect(stderr.length).toBeLessThan(4000);
    expect(stderr.match(/layer 8/g)).toHaveLength(1);
  });

  test.each([
    ['Promise.reject({ message: "no stock" })', /^no stock\n$/],
    ['Promise.reject("no stock")', /^no stock\n$/],
    ["Promise.reject()", /^unhandledRejection: undefined\n$/],
    ["setTimeout(() => { throw null; })", /^uncaughtException: null\n$/],
    ["throw makeEach().base", /^QueryError: query q failed\n[^]*RangeError: root/],
    ['for (const i of [1, 2, 3]) Promise.reject(new Error("job " + i))', /^job 1\n/],
    [
      `deferring(async (defer) => {
        defer(() => Promise.reject(new Error("close")));
        throw new Error("work");
      })`,
      /─ work\n[^]*─ close\n/,
    ],
  ])("reports %s", async (code, report) => {
    expect(await runCrash(code)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(report),
    });
  });

  test("gets its report past a full pipe", async () => {
    const code = createProgram('Promise.reject(new Error("last words"))');
    const { status, stderr } = await runBehindFullPipe("stderr", code, { cwd, engine });
    expect([status, stderr.includes("last words")]).toEqual([1, true]);
  });

  test("needs both events", async () => {
    const { stderr } = await runCrash(
      'Promise.reject({ message: "no " + "stock" })',
      singleEventDirectory,
    );
    expect(stderr).not.toMatch(/^no stock\n/);
    if (name !== "Bun") expect(stderr).not.toContain("no stock");
  });
});
