// Several recipes in one service, scenarios/shop.js, under load while its database restarts.

import { once } from "node:events";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import pg from "pg";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { installRecipes, readRecipe } from "./run.js";
import { startFile } from "./scenarios/subprocess.js";
import { startPostgres } from "../servers.js";

const postgres = await startPostgres();
afterAll(postgres.stop);
const [PGHOST, PGPORT] = postgres.address.split(":");

async function runQuery(sql) {
  const client = new pg.Client({ host: PGHOST, port: PGPORT, user: "postgres" });
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** What the bank answers to each attempt to charge a card. */
const cardResponses = {
  good: [200],
  slow: [503, 200],
  declined: [503, 402],
  down: [503, 503, 503],
};

/** Each kind of order, and its status while the database is up. */
const orderKinds = [
  { card: "good", expected: 200 },
  { card: "slow", expected: 200 },
  { card: "declined", expected: 402 },
  { card: "down", expected: 500 },
  { card: "good", account: -1, expected: 404 },
  { card: "good", price: 2_000_000, expected: 409 },
];

async function startBank() {
  const attempts = new Map();
  const server = createServer(({ url }, res) => {
    const earlier = attempts.get(url) ?? 0;
    attempts.set(url, earlier + 1);
    res.writeHead(cardResponses[url.split("/")[1]][earlier]).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Starts the shop, with pino in the `log` of its adapter. Its log lines are collected in `logged`. */
async function startShop() {
  const answer = readRecipe("answer.ts").replace(/console\.error\(.*/, "logger.error({ err });");
  const cwd = installRecipes({
    "answer.ts": `import { logger } from "./pino-logger.ts";${answer}`,
  });
  const env = { PGHOST, PGPORT, PGUSER: "postgres", BANK: await startBank() };
  const child = startFile("shop.js", { cwd, env, timeout: 500_000 });
  onTestFinished(() => child.kill());
  const shop = { child, logged: [], stderr: "" };
  child.stderr.on("data", (text) => (shop.stderr += text));
  const lines = createInterface(child.stdout);
  [shop.url] = await once(lines, "line");
  lines.on("line", (line) => shop.logged.push(JSON.parse(line)));
  return shop;
}

test("the shop survives restarts of its database", async () => {
  await runQuery(`
    drop table if exists account, sale;
    create table account as select generate_series(0, 49) as id, 1000000 as balance;
    create table sale (id int primary key, price int)`);
  const shop = await startShop();
  const sendRequest = async (path, method) => {
    const response = await fetch(shop.url + path, { method }).catch(() => {
      throw new Error(`the shop has ended: ${shop.stderr}`);
    });
    return (await response.text(), response.status);
  };

  /** Sends 240 orders from 24 callers, between plain queries. `duringLoad` runs once 60 are answered. */
  const orders = [];
  async function runLoad(duringLoad) {
    const batch = Array.from({ length: 240 }, (_, i) => {
      return {
        order: orders.length + i,
        account: i % 50,
        price: 3,
        ...orderKinds[i % orderKinds.length],
      };
    });
    orders.push(...batch);
    const pending = [...batch];
    async function sendOrders() {
      for (let it; (it = pending.shift());) {
        it.status = await sendRequest(`/orders?${new URLSearchParams(it)}`, "POST");
        await Promise.all([sendRequest("/health"), it === batch[60] && duringLoad?.()]);
      }
    }
    await Promise.all(Array.from({ length: 24 }, sendOrders));
    return batch;
  }

  const stableOrders = await runLoad();
  for (let round = 0; round < 4; round++) await runLoad(postgres.restart);
  stableOrders.push(...(await runLoad()));

  expect(shop.child.exitCode).toBeNull();
  const interrupted = orders.filter(({ status, expected }) => status !== expected);
  expect(interrupted.filter((it) => stableOrders.includes(it))).toEqual([]);
  expect(new Set(interrupted.map(({ status }) => status))).toEqual(new Set([500]));

  // A connection that dies during the commit may leave a sale whose buyer was told of a failure.
  const sold = new Set((await runQuery("select id from sale")).map(({ id }) => id));
  expect(orders.filter(({ order, status }) => status === 200 && !sold.has(order))).toEqual([]);
  expect(orders.filter(({ order, expected }) => expected !== 200 && sold.has(order))).toEqual([]);
  const [{ sum }] = await runQuery("select sum(balance)::int from account");
  expect(sum).toBe(50_000_000 - 3 * sold.size);

  // Each 500 is logged once. A refusal is logged only if its rollback failed too.
  const failedOrders = orders.filter(({ status }) => status === 500).map(({ order }) => order);
  const getLoggedErrors = (order) =>
    shop.logged.filter(({ level, err }) => level === 50 && err.stack.includes(`order ${order}\n`));
  const findMislogged = () => failedOrders.filter((order) => getLoggedErrors(order).length !== 1);
  await expect.poll(findMislogged, { timeout: 60_000 }).toEqual([]);
  expect(
    stableOrders.filter(({ order, status }) => status < 500 && getLoggedErrors(order)[0]),
  ).toEqual([]);
  const countRetries = ({ order }) => shop.stderr.split(`retry of ${order}\n`).length - 1;
  const expectedRetries = stableOrders.map(({ card }) => cardResponses[card].length - 1);
  await expect
    .poll(() => stableOrders.map(countRetries), { timeout: 60_000 })
    .toEqual(expectedRetries);
});
