// docs/recipes/transactions.md, on the PostgreSQL that PGHOST and PGPORT name.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, beforeEach, test } from "node:test";
import { errors, fmt, io, nil, panic, Try } from "errorf";
import pg from "pg";
import * as recipe from "./in-transaction.ts";
import { ErrNoFunds, pool as accounts, transfer } from "./transfer.ts";

const { inTransaction, ErrRolledBack } = recipe;

const admin = new pg.Client();
await admin.connect();
beforeEach(() =>
  admin.query(`
    drop table if exists t, account;
    create table t (id int unique deferrable initially deferred);
    create table account as select generate_series(1, 4) as id, 100 as balance`),
);
after(() => Promise.all([admin.end(), accounts.end()]));

/** Returns a pool that ends with the test. Ending it waits for each client to be released. */
function createPool(t, options) {
  const pool = new pg.Pool({ max: 4, idleTimeoutMillis: 0, ...options });
  t.after(() => pool.end());
  return pool;
}

const insertRow = (client, id) => client.query("insert into t values ($1)", [id]);
const getCommittedIds = async () =>
  (await admin.query("select id from t order by id")).rows.map(({ id }) => id);
const hasCode = (code) => (err) =>
  errors.Is(
    err,
    errors.Sentinel(code, (it) => it.code === code),
  );
const killConnection = (client) =>
  admin.query("select pg_terminate_backend($1)", [client.processID]);
const waitForEnd = (client) => new Promise((resolve) => client.once("end", resolve));

/** Asserts that `pool` has `count` connections, all idle, and that its next transaction is clean. */
async function assertPoolState(pool, count) {
  assert.deepEqual([pool.totalCount, pool.idleCount], [count, count]);
  const before = await getCommittedIds();
  await inTransaction(pool, async (client) => void (await insertRow(client, 999)));
  assert.deepEqual(await getCommittedIds(), [...before, 999]);
}

const insertAndRun = (pool, finish) =>
  inTransaction(pool, async (client) => {
    await insertRow(client, 1);
    return finish(client);
  });

const wrapped = fmt.Errorf("saving: %w", io.EOF);

const values = {
  nothing: undefined,
  nil,
  "a number": 7,
  "no rows": [],
  "a good Result": [7, nil],
  "an object with a message": { message: "saved" },
  "a list that ends in such an object": [nil, { message: "saved" }],
};
for (const [name, value] of Object.entries(values)) {
  test(`work that returns ${name} is committed`, async (t) => {
    const pool = createPool(t);
    assert.equal(await insertAndRun(pool, () => value), value);
    assert.deepEqual(await getCommittedIds(), [1]);
    await assertPoolState(pool, 1);
  });
}

test("work need not be async", async (t) => {
  const pool = createPool(t);
  assert.equal(await inTransaction(pool, () => 7), 7);
  await assert.rejects(inTransaction(pool, assert.fail), assert.AssertionError);
  await assertPoolState(pool, 1);
});

test("a commit that fails throws pg's error as it is", async (t) => {
  const pool = createPool(t);
  const twice = insertAndRun(pool, (client) => insertRow(client, 1));
  await assert.rejects(twice, { code: "23505" });
  assert.deepEqual(await getCommittedIds(), []);
  await assertPoolState(pool, 1);
});

const returned = { "an error": wrapped, "a Result": [nil, wrapped], Results: [1, "a", wrapped] };
for (const [name, result] of Object.entries(returned)) {
  test(`work that returns a failure as ${name} is rolled back, and the error is thrown`, async (t) => {
    const pool = createPool(t);
    const failing = insertAndRun(pool, () => result);
    await assert.rejects(failing, (it) => it === wrapped);
    assert.deepEqual(await getCommittedIds(), []);
    await assertPoolState(pool, 1);
  });
}

const [, panicked] = Try(() => panic("boom"));
const thrown = { "an error": io.EOF, "a wrap": wrapped, "a panic": panicked, text: "text" };
for (const [name, reason] of Object.entries({ ...thrown, undefined })) {
  test(`work that throws ${name} is rolled back, and the throw goes on as it is`, async (t) => {
    const pool = createPool(t);
    const failing = insertAndRun(pool, () => Promise.reject(reason));
    await assert.rejects(failing, (it) => it === reason);
    assert.deepEqual(await getCommittedIds(), []);
    await assertPoolState(pool, 1);
  });
}

test("of concurrent jobs, exactly those that succeed are kept", async (t) => {
  const pool = createPool(t);
  const ids = Array.from({ length: 200 }, (_, id) => id);
  const failures = [
    () => io.EOF,
    () => [nil, wrapped],
    () => Promise.reject(wrapped),
    (client) => client.query("select 1 / 0"),
  ];
  const runJob = (id) =>
    inTransaction(pool, async (client) => {
      await insertRow(client, id);
      return id % 2 ? failures[(id >> 1) % failures.length](client) : nil;
    });
  const outcomes = await Promise.allSettled(ids.map(runJob));
  const even = ids.filter((id) => id % 2 === 0);
  assert.deepEqual(await getCommittedIds(), even, "the wrong rows were kept");
  assert.deepEqual(
    ids.filter((id) => outcomes[id].value === nil),
    even,
  );
  await assertPoolState(pool, 4);
  const client = await pool.connect();
  const listeners = client.listenerCount("error");
  client.release();
  assert.equal(listeners, 0);
});

test("a failed statement that work handles is no success", async (t) => {
  const pool = createPool(t);
  const handling = insertAndRun(pool, async (client) => {
    const [, err] = await Try(client.query("select 1 / 0"));
    return err === nil ? io.EOF : nil;
  });
  await assert.rejects(handling, (err) => errors.Is(err, ErrRolledBack), "it reported success");
  assert.deepEqual(await getCommittedIds(), []);
  await assertPoolState(pool, 1);
});

test("a savepoint lets work go on after a failed statement", async (t) => {
  await insertAndRun(createPool(t), async (client) => {
    await client.query("savepoint name");
    await assert.rejects(client.query("select 1 / 0"));
    await client.query("rollback to name");
  });
  assert.deepEqual(await getCommittedIds(), [1]);
});

test("a failure to connect is thrown", async (t) => {
  const pool = createPool(t, { database: "missing" });
  await assert.rejects(inTransaction(pool, assert.fail), hasCode("3D000"));
  assert.equal(pool.totalCount, 0);
});

test("a failed begin is thrown, and its connection is left clean", async (t) => {
  const pool = createPool(t);
  const dirtyClient = await pool.connect();
  await assert.rejects(dirtyClient.query("begin; select 1 / 0"));
  dirtyClient.release();
  await assert.rejects(inTransaction(pool, assert.fail), hasCode("25P02"));
  await assertPoolState(pool, 1);
});

const failing = { returns: () => wrapped, throws: () => Promise.reject(wrapped) };
for (const [how, fail] of Object.entries(failing)) {
  test(`when work ${how} and the rollback times out, the open transaction is not reused`, async (t) => {
    const pool = createPool(t);
    await admin.query("select pg_advisory_lock(1)");
    const [, err] = await Try(
      insertAndRun(pool, (client) => {
        // The rollback waits behind a statement that cannot end.
        client.query("select pg_advisory_xact_lock(1)").catch(() => undefined);
        client.connectionParameters.query_timeout = 20;
        return fail();
      }),
    );
    await admin.query("select pg_advisory_unlock_all()");
    assert.equal(err?.message, "saving: EOF\nrollback: Query read timeout");
    assert.ok(errors.Is(err, wrapped));
    await assertPoolState(pool, 0);
    assert.deepEqual(await getCommittedIds(), [999]);
  });
}

for (const [how, finish] of Object.entries({ succeeds: () => nil, ...failing })) {
  test(`when the connection dies and work then ${how}, the reason is thrown`, async (t) => {
    const pool = createPool(t);
    const [, err] = await Try(
      insertAndRun(pool, async (client) => {
        await Promise.all([waitForEnd(client), killConnection(client)]);
        return finish();
      }),
    );
    assert.ok(hasCode("57P01")(err), errors.Report(err));
    assert.equal(errors.Is(err, wrapped), how !== "succeeds");
    assert.deepEqual(await getCommittedIds(), []);
    await assertPoolState(pool, 0);
  });
}

test("connections that die during a statement fail only their own jobs", async (t) => {
  const pool = createPool(t);
  const ids = Array.from({ length: 30 }, (_, id) => id);
  const runJob = (id) =>
    inTransaction(pool, async (client) => {
      await insertRow(client, id);
      if (id % 3 === 0) await client.query("select pg_terminate_backend(pg_backend_pid())");
    });
  const outcomes = await Promise.allSettled(ids.map(runJob));
  assert.deepEqual(
    outcomes.map(({ reason }) => hasCode("57P01")(reason)),
    ids.map((id) => id % 3 === 0),
  );
  assert.deepEqual(
    await getCommittedIds(),
    ids.filter((id) => id % 3),
  );
});

/** Ends the connection of `client` from another process, while this one reads nothing. */
function killSynchronously({ processID }) {
  const code = `const admin = new (require("pg").Client)();
    admin.connect()
      .then(() => admin.query("select pg_terminate_backend(${processID}, 60000)"))
      .then(() => admin.end());`;
  execFileSync(process.execPath, ["-e", code]);
}

test("a connection that dies as the pool hands it over fails only its job", async (t) => {
  const pool = createPool(t, { max: 1 });
  // The query's answer, which frees the connection, is then read together with its termination notice.
  pool.once("acquire", (client) => process.nextTick(killSynchronously, client));
  const [[, queryErr], [, err]] = await Promise.all([
    Try(pool.query("select 1")),
    Try(insertAndRun(pool, () => nil)),
  ]);
  assert.equal(queryErr, nil);
  assert.ok(hasCode("57P01")(err), errors.Report(err));
  await assertPoolState(pool, 0);
});

const getBalances = async () =>
  (await admin.query("select balance from account order by id")).rows.map((it) => it.balance);

test("transfer moves money, or throws why not", async () => {
  assert.equal(await transfer(1, 2, 60), 40);
  await assert.rejects(transfer(1, 2, 60), (err) => errors.Is(err, ErrNoFunds));
  await assert.rejects(transfer(2, 9, 1), { message: "no pair of accounts 2 and 9" });
  assert.deepEqual(await getBalances(), [40, 160, 100, 100]);
});

test("transfer rejects a negative or non-integer amount", async () => {
  for (const amount of [-500, 1.5, NaN, Infinity]) {
    await assert.rejects(transfer(1, 2, amount), /amount must be a non-negative integer, got /);
  }
  assert.deepEqual(await getBalances(), [100, 100, 100, 100]);
});

test("concurrent transfers make no money and lose none", async () => {
  const moves = Array.from({ length: 120 }, (_, i) => [i % 4, (i + 1 + (i % 3)) % 4, 10 + i]);
  const results = moves.map(([from, to, sum]) => Try(transfer(from + 1, to + 1, sum)));
  const errs = (await Promise.all(results)).map(([, err]) => err);
  const expected = [100, 100, 100, 100];
  for (const [from, to, sum] of moves.filter((_, i) => errs[i] === nil)) {
    expected[from] -= sum;
    expected[to] += sum;
  }
  assert.deepEqual(await getBalances(), expected);
  assert.ok(errs.includes(nil));
  for (const err of errs) assert.ok(err === nil || errors.Is(err, ErrNoFunds), errors.Report(err));
});

test("the example's pool logs the loss of an idle connection", async (t) => {
  const { promise: logged, resolve: log } = Promise.withResolvers();
  t.mock.method(console, "error", log);
  const client = await accounts.connect();
  client.release();
  await killConnection(client);
  assert.match(await logged, /57P01/);
});
