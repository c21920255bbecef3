// Provokes everyday failures, and prints as JSON what Report and util.inspect show of each, bare and
// wrapped twice.

import assert from "node:assert";
import { execFile, execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import process from "node:process";
import { inspect, promisify } from "node:util";
import Ajv from "ajv";
import axios from "axios";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { deferring, errors, fmt, Must, Try } from "errorf";
import { execa } from "execa";
import { expect } from "expect";
import got from "got";
import { buildSchema, graphql } from "graphql";
import { load } from "js-yaml";
import knex from "knex";
import { chromium } from "playwright-core";
import postgresJs from "postgres";
import { DataTypes, Sequelize } from "sequelize";
import { DataSource } from "typeorm";
import { z } from "zod";
import {
  hostAndPort,
  ioredis,
  mongo,
  open,
  openai,
  pgClient,
  postgres,
  redis,
  s3,
  shut,
  stripe,
} from "./connect.js";

const url = `postgres://postgres@${postgres}/postgres`;
const ErrNotFound = errors.New("not found");
class NotFoundError extends Error {}
writeFileSync("broken.cjs", "const a = 1;\nconst b = ;\n");
writeFileSync("unlinked.mjs", 'import { missing } from "node:fs";\n');

async function duplicateUser() {
  const User = new Sequelize(url, { logging: false }).define("user", {
    email: { type: DataTypes.TEXT, unique: true },
  });
  await User.sync({ force: true });
  await User.create({ email: "a@example.com" });
  await User.create({ email: "a@example.com" });
}

async function missingButton() {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    await (await browser.newPage()).click("#missing", { timeout: 500 });
  } finally {
    await browser.close();
  }
}

const failures = {
  axios: async () => await axios.get(`http://${open}/denied`, { proxy: false }),
  "axios, refused": async () => await axios.get(`http://${shut}`, { proxy: false }),
  fetch: async () => await fetch(`http://${shut}`),
  "fetch, a deadline": async () =>
    await fetch(`http://${open}/silent`, { signal: AbortSignal.timeout(50) }),
  got: async () => await got(`http://${open}/reset`, { retry: { limit: 0 } }),
  openai: async () => await openai(`${open}/denied`),
  "openai, refused": async () => await openai(shut),
  Stripe: async () => await stripe(shut),
  S3: async () => await s3(open, "reset"),
  mongodb: async () => await mongo(shut),
  ioredis: async () => await ioredis(redis).call("NOSUCH"),
  pg: async () => await (await pgClient(postgres)).query("select * from missing"),
  "postgres.js": async () => await postgresJs(url)`select * from missing`,
  drizzle: async () =>
    await drizzle(await pgClient(postgres)).execute(sql`select ${1} from missing`),
  knex: async () =>
    await knex({ client: "pg", connection: { ...hostAndPort(postgres), user: "postgres" } })(
      "missing",
    ),
  Sequelize: duplicateUser,
  TypeORM: async () =>
    await (await new DataSource({ type: "postgres", url }).initialize()).query("select 1/0"),
  zod: () => z.object({ age: z.number(), email: z.email() }).parse({ email: "a" }),
  ajv: async () =>
    await new Ajv({ allErrors: true }).compile({
      $async: true,
      type: "object",
      required: ["a", "b"],
    })({}),
  "js-yaml": () => load("a:\n  - b\n c: d"),
  graphql: async () => {
    const rootValue = { a: () => JSON.parse("{") };
    throw (
      await graphql({ schema: buildSchema("type Query { a: Int }"), source: "{ a }", rootValue })
    ).errors[0];
  },
  execSync: () => execSync("echo one >&2; echo two >&2; exit 3", { stdio: "pipe" }),
  execFile: async () => await promisify(execFile)(process.execPath, ["-e", "null.a"]),
  execa: async () => await execa("errorf-missing"),
  readFile: async () => await readFile("missing.json"),
  "require, a syntax error": () => createRequire(`${process.cwd()}/`)("./broken.cjs"),
  "require, missing": () => createRequire(import.meta.url)("./missing.cjs"),
  "import, a missing export": async () => await import(`${process.cwd()}/unlinked.mjs`),
  assert: () => assert.deepStrictEqual({ a: 1, b: [2] }, { a: 1, b: [3] }),
  "Jest's expect": () => expect({ a: 1 }).toEqual({ a: 2 }),
  Playwright: missingButton,
  "Promise.any": async () =>
    await Promise.any([
      Promise.reject("busy"),
      Promise.reject({ status: 503 }),
      readFile("missing"),
    ]),
  "a string as cause": () => Promise.reject(new NotFoundError("saving", { cause: "disk full" })),
  "a panic over a sentinel": () =>
    deferring(() => Must([0, fmt.Errorf("user %d: %w", 7, ErrNotFound)])),
};

async function repository(fail) {
  return fmt.Errorf("loading user %d: %w", 7, (await Try(fail))[1]);
}

async function handler(fail) {
  return fmt.Errorf("GET /users/7: %w", await repository(fail));
}

/** Without the library's help, so that it cannot hide a cause from the test too. */
function messagesOf(value) {
  if (typeof value === "string") return [value];
  if (typeof value?.message !== "string") return [];
  return [value.message, ...[value.cause, value.errors].flat().flatMap(messagesOf)];
}

const seen = {};
const shown = (err) => ({
  report: errors.Report(err),
  inspected: inspect(err, { depth: null }),
  messages: messagesOf(err),
});
for (const [name, fail] of Object.entries(failures)) {
  const wrapped = await handler(fail);
  seen[name] = { bare: shown(wrapped.cause.cause), wrapped: shown(wrapped) };
}
process.stdout.write(JSON.stringify(seen), () => process.exit());
