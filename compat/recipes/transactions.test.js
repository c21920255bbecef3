// docs/recipes/transactions.md, on a real PostgreSQL.

import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { installRecipes, readRecipe, runScenarios, testScenarios } from "./run.js";
import { startFile } from "./scenarios/subprocess.js";
import { startPostgres } from "../servers.js";

const postgres = await startPostgres();
afterAll(postgres.stop);
const [PGHOST, PGPORT] = postgres.address.split(":");
const env = { PGHOST, PGPORT, PGUSER: "postgres" };

await testScenarios("transactions.spec.js", { env });

/** Incorrect forms of the recipe, which show that the scenarios can fail. */
const pooledVariant = `
  import { deferring, nil } from "errorf";
  export function inTransaction(db, work) {
    return deferring(async (defer) => {
      await db.query("begin");
      defer((frame) => db.query(frame.err === nil ? "commit" : "rollback"));
      return work(db);
    });
  }`;
const lateListenerVariant = readRecipe("in-transaction.ts").replace(
  /await new Promise[^]*?\n {2}}\);/,
  '(await pool.connect()).on("error", onError);',
);

async function getFailures(code, namePattern) {
  const options = { env, namePattern, overrides: { "in-transaction.ts": code } };
  const results = await runScenarios("transactions.spec.js", options);
  return results.map(({ failure }) => failure);
}

test.each([
  ["of concurrent jobs", "the wrong rows were kept"],
  ["a failed statement that work handles", "it reported success"],
])("a transaction through the pool fails the scenario %j", async (name, reason) => {
  expect(await getFailures(pooledVariant, name)).toEqual([expect.stringContaining(reason)]);
});

test("a listener that is added after an await misses the error of a lost connection", async () => {
  expect(await getFailures(lateListenerVariant, "as the pool hands it over")).toContainEqual(
    expect.stringContaining("terminating connection"),
  );
});

test.each([
  ["with some failures", PGHOST, [], (count) => count >= 10],
  ["with no failure, if they retry", PGHOST, ["retry"], (count) => count === 0],
  [
    "with no failure over a Unix socket, if they retry",
    postgres.socketDirectory,
    ["retry"],
    (count) => count === 0,
  ],
])(
  "24 busy callers survive ten restarts of the database, %s",
  async (_, host, args, isExpected) => {
    const options = { cwd: installRecipes(), env: { ...env, PGHOST: host }, args };
    const child = startFile("busy-callers.js", options);
    const stderr = text(child.stderr);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    async function sendCommand(command) {
      child.stdin.write(`${command}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`the process ended: ${await stderr}`);
      return Number(value);
    }
    child.stdin.on("error", () => undefined); // `sendCommand` says why the process has ended.
    try {
      for (let round = 0; round < 10; round++) {
        await sendCommand("runTransfers");
        await postgres.restart();
      }
      await sendCommand("runTransfers");
      expect(await sendCommand("failureCount")).toSatisfy(isExpected);
      expect(await sendCommand("totalBalance")).toBe(100_000);
    } finally {
      child.kill();
    }
  },
);
