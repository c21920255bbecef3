// An HTTP handler with a transaction, as Go code writes it.

import express from "express";
import { deferring, errors, fmt, nil, sql, type error, type Result } from "errorf";

interface Tx {
  Balance(account: string): Promise<Result<number>>;
  Exec(query: string, ...args: unknown[]): Promise<Result<number>>;
  Commit(): Promise<error>;
  Rollback(): Promise<error>;
}
interface DB {
  Begin(): Promise<Result<Tx>>;
}

const ErrNoFunds = errors.New("insufficient funds");

function transfer(db: DB, from: string, to: string, amount: number): Promise<error> {
  return deferring(async (defer) => {
    const [tx, beginErr] = await db.Begin();
    if (beginErr !== nil) {
      return fmt.Errorf("begin: %w", beginErr);
    }
    defer(async (frame) => {
      if (frame.err === nil) {
        frame.err = await tx.Commit();
        return;
      }
      const err = await tx.Rollback();
      if (err !== nil && !errors.Is(err, sql.ErrTxDone)) {
        frame.err = errors.Join(frame.err, err);
      }
    });

    const [balance, balanceErr] = await tx.Balance(from);
    if (balanceErr !== nil) {
      return fmt.Errorf("balance of %s: %w", from, balanceErr);
    }
    if (balance < amount) {
      return ErrNoFunds;
    }
    const add = "update accounts set balance = balance + $1 where id = $2";
    let [, err] = await tx.Exec(add, -amount, from);
    if (err !== nil) {
      return fmt.Errorf("debit: %w", err);
    }
    [, err] = await tx.Exec(add, amount, to);
    return err;
  });
}

export function routes(db: DB): express.Router {
  return express.Router().post("/transfer/:from/:to", async (req, res) => {
    const err = await transfer(db, req.params.from, req.params.to, Number(req.query.amount));
    switch (true) {
      case err === nil:
        return res.sendStatus(204);
      case errors.Is(err, sql.ErrNoRows):
        return res.sendStatus(404);
      case errors.Is(err, ErrNoFunds):
        return res.status(409).json({ error: err.message });
      default:
        console.error(err);
        return res.sendStatus(500);
    }
  });
}
