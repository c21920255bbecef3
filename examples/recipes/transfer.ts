import { errors, fmt } from "errorf";
import pg from "pg";
import { inTransaction } from "./in-transaction.ts";

export const ErrNoFunds = errors.New("no funds");

// pg reads PGHOST, PGUSER and the like from the environment.
export const pool = new pg.Pool({ connectionTimeoutMillis: 30_000, statement_timeout: 30_000 });
pool.on("error", (err) => console.error(errors.Report(err)));

/** Moves `amount` between two accounts, and returns the payer's balance. */
export async function transfer(from: number, to: number, amount: number): Promise<number> {
  if (!Number.isSafeInteger(amount) || amount < 0) {
    throw fmt.Errorf("amount must be a non-negative integer, got %v", amount);
  }
  return inTransaction(pool, async (client) => {
    const add = "update account set balance = balance + $2 where id = $1 returning balance";
    // Taking the locks in one order keeps two transfers from waiting for each other.
    const lock = "select from account where id in ($1, $2) order by id for update";
    const { rowCount } = await client.query(lock, [from, to]);
    if (rowCount !== 2) throw fmt.Errorf("no pair of accounts %v and %v", from, to);

    await client.query(add, [to, amount]);
    const { rows } = await client.query<{ balance: number }>(add, [from, -amount]);
    const balance = Number(rows[0]?.balance);
    if (balance < 0) throw fmt.Errorf("account %v: %w", from, ErrNoFunds);
    return balance;
  });
}
