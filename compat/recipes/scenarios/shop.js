// A service made of several recipes, all in the throwing style. An order takes money from an account
// and charges a card, in one transaction. It prints its address, and then logs to stdout with pino.

import { once } from "node:events";
import { errors, fmt } from "errorf";
import express from "express";
import { ErrNotFound, HttpError } from "./answer.ts";
import { handle } from "./express-adapter.ts";
import { inTransaction } from "./in-transaction.ts";
import { ErrTryAgain } from "./is-temporary.ts";
import { ErrNoFunds, pool } from "./transfer.ts";
import { withRetries } from "./with-retries.ts";
import { withTimeout } from "./with-timeout.ts";

const ErrDeclined = errors.New("card declined");
const background = new AbortController().signal;

function chargeCard(order, card) {
  async function requestCharge() {
    const [signal, cancel] = withTimeout(background, 60_000);
    try {
      const response = await fetch(`${process.env.BANK}/${card}/${order}`, { signal });
      await response.text();
      if (response.status === 402) throw ErrDeclined;
      if (!response.ok) throw fmt.Errorf("retry of %v: %w", order, ErrTryAgain);
    } finally {
      cancel();
    }
  }
  return withRetries(background, requestCharge, { retries: 2, minTimeout: 1 });
}

async function placeOrder({ order, account, price, card }) {
  try {
    return await inTransaction(pool, async (client) => {
      const debit = "update account set balance = balance - $2 where id = $1 returning balance";
      const [row] = (await client.query(debit, [account, price])).rows;
      if (!row) throw fmt.Errorf("account %v: %w", account, ErrNotFound);
      if (row.balance < 0) throw fmt.Errorf("account %v: %w", account, ErrNoFunds);
      await client.query("insert into sale values ($1, $2)", [order, price]);
      await chargeCard(order, card);
      return row.balance;
    });
  } catch (thrown) {
    const err = fmt.Errorf("order %v: %w", order, thrown);
    if (errors.Is(err, ErrNoFunds)) throw new HttpError(409, err);
    throw errors.Is(err, ErrDeclined) ? new HttpError(402, err) : err;
  }
}

const app = express();
app.post(
  "/orders",
  handle(async (req, res) => res.json({ left: await placeOrder(req.query) })),
);
app.get(
  "/health",
  handle(async (req, res) => res.json((await pool.query("select 1")).rows)),
);

const server = app.listen(0, "127.0.0.1");
await once(server, "listening");
console.log(`http://127.0.0.1:${server.address().port}`);
