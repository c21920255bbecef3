// Keeps 24 callers busy on the example's pool, half with queries and half with transactions. Each line
// of input is a command, which prints a number. With the argument "retry", a call that fails
// during a restart of the database is retried.

import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { errors, nil, Try } from "errorf";
import { ErrDatabaseGone } from "./database-gone.ts";
import { isTemporary } from "./is-temporary.ts";
import { pool, transfer } from "./transfer.ts";
import { withRetries } from "./with-retries.ts";

await pool.query(`
  drop table if exists account;
  create table account as select generate_series(0, 99) as id, 1000 as balance`);

let [transfers, failures] = [0, 0];

const { signal } = new AbortController();
const retryOptions = {
  retries: process.argv.includes("retry") ? 10_000 : 0,
  minTimeout: 5,
  maxTimeout: 5,
  isRetryable: (err) => isTemporary(err) || errors.Is(err, ErrDatabaseGone),
};

async function runCaller(caller) {
  for (let i = caller; ; i += 7) {
    const call = () => (caller % 2 ? pool.query("select 1") : transfer(i % 100, (i + 1) % 100, 1));
    const [, err] = await Try(withRetries(signal, call, retryOptions));
    if (err === nil) transfers += caller % 2 ? 0 : 1;
    else await sleep(5, failures++);
  }
}
for (let caller = 0; caller < 24; caller++) void runCaller(caller);

const commands = {
  async runTransfers() {
    for (const target = transfers + 50; transfers < target;) await sleep(5);
    return transfers;
  },
  failureCount: () => failures,
  totalBalance: async () => (await pool.query("select sum(balance) from account")).rows[0].sum,
};
for await (const command of createInterface(process.stdin)) {
  console.log(String(await commands[command]()));
}
