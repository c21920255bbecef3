// no-dropped-error on the real types of libraries that call a function and wait for a throw.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import errorf from "../../src/eslint/index.ts";
import { project, run } from "../../test/support/consumer.ts";
import { lintProject } from "./projects.js";

const prelude = `
import { deferring, errors, fmt, nil, Try, type error, type Result } from "errorf";
import type { PGlite } from "@electric-sql/pglite";
import type { JsonSchemaToTsProvider } from "@fastify/type-provider-json-schema-to-ts";
import type { EntityManager } from "@mikro-orm/core";
import type { Tracer } from "@opentelemetry/api";
import type Database from "better-sqlite3";
import type { BetterSQLite3Database } from "drizzle-orm/better-sqlite3";
import type { PgliteDatabase } from "drizzle-orm/pglite";
import type * as F from "fastify";
import fp from "fastify-plugin";
import type { Knex } from "knex";
import type { Kysely } from "kysely";
import type { ClientSession } from "mongodb";
import pMap from "p-map";
import type { IDatabase } from "pg-promise";
import type { Sql } from "postgres";
import type { Sequelize } from "sequelize";
import type { DataSource } from "typeorm";
import type { PrismaClient as PrismaJS } from "./prisma/js/index.js";
import type { PrismaClient } from "./prisma/ts/client.js";
declare const drizzle: PgliteDatabase, drizzleSync: BetterSQLite3Database, pglite: PGlite;
declare const prisma: PrismaClient, prismaJS: PrismaJS, kysely: Kysely<object>, knex: Knex;
declare const typeorm: DataSource, sequelize: Sequelize, sql: Sql, sqlite: Database.Database;
declare const session: ClientSession, tracer: Tracer, app: F.FastifyInstance, flag: boolean;
declare const pgPromise: IDatabase<object>, mikro: EntityManager;
declare class Service extends (null! as new () => PrismaClient) {}
declare function save(): Promise<error>;
declare function saveSync(): error;
declare function find(): Promise<Result<{ name: string }>>;
declare function count(): Promise<number>;
const ErrNoFunds = errors.New("no funds");
`;

const schema = `
datasource db {
  provider = "postgresql"
}
generator ts {
  provider = "prisma-client"
  output   = "./ts"
}
generator js {
  provider = "prisma-client-js"
  output   = "./js"
}
model Account {
  id Int @id
}
`;

/** The ways to run the async function `FN` in a transaction. */
const transactions = [
  "drizzle.transaction(FN)",
  'drizzle.transaction(FN, { isolationLevel: "serializable" })',
  "drizzle.transaction(async (tx) => { void (await tx.transaction(FN)); })",
  "prisma.$transaction(FN)",
  "prisma.$extends({}).$transaction(FN)",
  "prismaJS.$transaction(FN, { timeout: 1 })",
  "new Service().$transaction(FN)",
  "kysely.transaction().execute(FN)",
  'kysely.transaction().setIsolationLevel("serializable").execute(FN)',
  "knex.transaction(FN)",
  "knex.transaction(async (trx) => { void (await trx.transaction(FN)); })",
  "knex.transaction(async (trx) => { await trx.savepoint(FN); })",
  "typeorm.transaction(FN)",
  'typeorm.manager.transaction("SERIALIZABLE", FN)',
  "sequelize.transaction(FN)",
  "sequelize.transaction({ logging: false }, FN)",
  "sql.begin(FN)",
  'sql.begin("read write", FN)',
  "sql.begin(async (tx) => { void (await tx.savepoint(FN)); })",
  "pglite.transaction(FN)",
  "session.withTransaction(FN)",
  "pgPromise.tx(FN)",
  "mikro.transactional(FN)",
];

/** The ways to make `FN` the handler of a route. */
const routes = [
  'app.get("/", FN)',
  'app.post("/", { bodyLimit: 1 }, FN)',
  'app.all("/", { handler: FN })',
  'app.get<{ Params: { id: string } }>("/:id", FN)',
  'app.route({ method: "GET", url: "/", handler: FN })',
  "app.setNotFoundHandler(FN)",
  'app.register(async (child) => { child.get("/", FN); })',
  'app.register(fp(async (child) => { child.put("/", FN); }))',
  '(async (child) => { child.get("/", FN); }) satisfies F.FastifyPluginAsync',
  'app.withTypeProvider<JsonSchemaToTsProvider>().post("/", { schema: { body: { type: "string" } } }, FN)',
  'app.withTypeProvider<JsonSchemaToTsProvider>().route({ method: "GET", url: "/", handler: FN })',
];

/** The ways to make `FN` a hook, after which Fastify goes on unless it throws. */
const hooks = [
  'app.addHook("onRequest", FN)',
  'app.addHook("preHandler", FN)',
  'app.get("/", { preHandler: FN }, count)',
  'app.get("/", { onRequest: [FN] }, count)',
  'app.route({ method: "GET", url: "/", preValidation: [count, FN], handler: count })',
];

const each = (calls, ...callbacks) =>
  calls.flatMap((call) => callbacks.map((fn) => `return ${call.replace("FN", fn)};`));

const failing = 'async () => { if (flag) return fmt.Errorf("debit: %w", ErrNoFunds); return nil; }';
const throwing = "async () => { const [u, err] = await find(); if (err) throw err; return u; }";
const bareResult =
  "async () => { const [u, err] = await find(); return err ? [nil, err] : [u, nil]; }";
const listing =
  "(tx: unknown) => { const insert = (_tx: unknown) => save(); return Promise.all([1, 2].map(() => insert(tx))); }";
const untyped = 'async () => JSON.parse("1")';

/** The mistakes, under the message that each must get. */
const mistakes = {
  committedTransaction: [
    ...each(transactions, failing, bareResult, "() => find()", "save", "find"),
    ...each(
      ["sqlite.transaction(FN)", "drizzleSync.transaction(FN)"],
      "() => saveSync()",
      "saveSync",
    ),
    "return sqlite.transaction((n: number): Result<number> => (n ? [n, nil] : [0, ErrNoFunds])).immediate(1);",
    "return drizzle.transaction(async () => { const [, err] = await find(); if (err) throw err; return save(); });",
    "async function retry(fn: () => Promise<error>) { return fn(); } return drizzle.transaction(() => retry(save));",
    "return pglite.transaction(() => { /* TODO: rollback() on failure */ return save(); });",
    "async function work(): Promise<error> { const err = await save(); if (err) throw err; return nil; } return drizzle.transaction(work);",
    "const ok = <T>(value: T): Result<T> => [value, nil]; return drizzle.transaction(async () => ok(await count()));",
    "const builder = kysely.transaction(); return builder.execute(save);",
    "return drizzle.transaction<error>(async () => ErrNoFunds);",
    'return drizzle.transaction((tx) => Try(tx.execute("select 1")));',
    "return prisma.$transaction(async (tx) => (await tx.account.findFirst()) ?? ErrNoFunds);",
  ],
  sentResult: [
    ...each(
      routes,
      bareResult,
      "() => find()",
      "async function () { return await Try(count); }",
      "find",
    ),
    'app.route({ method: "GET", url: "/", async handler() { return find(); } });',
    'const handler = () => find(); app.route({ method: "GET", url: "/", handler });',
    'const users = { find }; app.get("/", { handler: users.find });',
    'const make = () => find; app.get("/", make());',
    'const show: F.RouteHandlerMethod = () => find(); app.get("/", show);',
    'const show: F.RouteHandler = () => find(); app.get("/", show);',
    'const route: F.RouteOptions = { method: "GET", url: "/", handler: find }; app.route(route);',
    'app.get("/", async (request, reply) => (flag ? reply.code(404).send() : find()));',
    'app.get("/", async () => { const result = await find(); return result; });',
  ],
  unexpectedCallbackError: [
    'app.get("/", async () => [ErrNoFunds, ErrNoFunds]);',
    'const unwrap = (fn: F.RouteHandlerMethod) => fn; app.get("/", unwrap(() => find()));',
    "class Store { transaction<T>(fn: () => Promise<T>) { return drizzle.transaction(fn); } } return new Store().transaction(save);",
    'app.get("/", async () => [...["a"], ...[ErrNoFunds]]);',
    ...each(
      [
        'tracer.startActiveSpan("save", FN)',
        "kysely.connection().execute(FN)",
        "pgPromise.task(FN)",
        "pglite.runExclusive(FN)",
      ],
      failing,
      "find",
    ),
  ],
  ignoredCallbackResult: [
    ...each(hooks, failing, "async () => save()", "save", "flag ? save : count"),
    'async function auth(): Promise<error> { if (flag) throw ErrNoFunds; return nil; } app.addHook("onRequest", auth);',
  ],
};

const correct = [
  ...each(transactions, throwing, untyped, "count"),
  ...each(routes, throwing, untyped, failing, "save"),
  ...each(hooks, throwing, untyped),
  'app.get("/a", async () => [ErrNoFunds] as const);',
  'app.get<{ Reply: Result<{ name: string }> }>("/", () => find());',
  'app.addHook("preSerialization", async (request, reply, payload) => (flag ? ErrNoFunds : payload));',
  'app.addHook("onRequest", async (request, reply) => reply.code(401).send(ErrNoFunds));',
  ...each(["pMap([1], FN)"], failing, "find"),
  "return sqlite.transaction(() => { const err = saveSync(); if (err) throw err; return err; })();",
  "return prisma.$transaction([prisma.account.count()]);",
  "return Try(drizzle.transaction(async () => { const r = await find(); if (r[1]) throw r[1]; return r; }));",
  "const db = { transaction: (fn: () => Promise<error>) => Try(knex.transaction(async () => { const err = await fn(); if (err) throw err; })) }; return db.transaction(save);",
  'app.get("/", async () => ["a", 1] as const);',
  'app.decorate("find", find); return { handler: find };',
];

/** Transactions that return a list, or that may be safe. The types do not say which are. */
const uncertain = [
  ...each(transactions, listing),
  "return sequelize.transaction({ readOnly: false }, save);",
  "const threadOnlyDb = drizzle; return threadOnlyDb.transaction(save);",
  'return drizzle.transaction((tx) => pMap([1], () => Try(tx.execute("select 1"))));',
  "async function work(trx: Knex.Transaction) { const err = await save(); if (err) await trx.rollback(); return err; } return knex.transaction((trx) => work(trx));",
  "return drizzle.transaction(() => deferring(async (defer) => { defer(({ err }) => { if (err) throw err; }); return save(); }));",
  'return drizzle.transaction(() => find(), { accessMode: "read only" });',
  'return kysely.transaction().setAccessMode("read only").execute(find);',
  'return sql.begin("read only", find);',
  "return pglite.transaction(async ({ rollback }) => { await rollback(); return ErrNoFunds; });",
  'return pglite.transaction(async (tx) => { await tx.exec("ROLLBACK"); return ErrNoFunds; });',
  'return pglite.transaction(async (tx) => { await tx.exec("rollback"); return ErrNoFunds; });',
  "return pglite.transaction(async (tx) => { await tx.sql`ROLLBACK`; return ErrNoFunds; });",
  "return drizzle.transaction((tx) => Promise.all([1].map(() => Try(tx.transaction(count)))));",
  "const READ_ONLY = { readOnly: true }; return sequelize.transaction(READ_ONLY, find);",
  'return drizzle.transaction(() => deferring(async (defer) => { defer((frame) => { if (frame.err) throw fmt.Errorf("saving: %w", frame.err); }); return save(); }));',
  "return pglite.transaction(async (tx) => { const err = await save(); if (err) await tx.rollback(); return err; });",
  "return session.withTransaction(async () => { await session.abortTransaction(); return ErrNoFunds; });",
];

const samples = [
  ...Object.entries(mistakes).flatMap(([id, all]) => all.map((code) => [code, [id]])),
  ...uncertain.map((code) => [code, ["committedTransaction"]]),
  ...correct.map((code) => [code, []]),
];
const firstLine = prelude.split("\n").length;
const cwd = join(inject("app"), "edges");
let messages;

/** Prisma's install script downloads its migration engine, which generating a client never runs. */
function generatePrisma(folder) {
  project(folder, "--ignore-scripts", "prisma@7.10.1", "@prisma/client@7.10.1");
  writeFileSync(join(folder, "schema.prisma"), schema);
  const offline = { CHECKPOINT_DISABLE: "1", PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  const env = { ...process.env, ...offline };
  execFileSync("npx", ["prisma", "generate"], { cwd: folder, env, stdio: "pipe" });
}

beforeAll(async () => {
  generatePrisma(join(cwd, "prisma"));
  const file = join(cwd, "samples.ts");
  const lines = samples.map(([code], i) => `export async function sample${i}() { ${code} }`);
  writeFileSync(file, prelude + lines.join("\n"));

  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types: ["node"] };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [file] }));

  [{ messages }] = await lintProject(cwd, errorf.configs.recommended, "samples.ts");
});

test("the samples compile", () => expect(run(".", "npx", "tsc", "-p", cwd, "--noEmit")).toBe(""));

for (const [i, [code, expected]] of samples.entries()) {
  test(`${expected.length > 0 ? "reports" : "accepts"}: ${code}`, () => {
    const found = messages.filter(({ line }) => line === firstLine + i);
    expect(found.map(({ messageId }) => messageId)).toEqual(expected);
  });
}
