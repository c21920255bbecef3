// Makes SDKs and drivers fail, and prints as JSON what Is and As say of each failure.

import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import axios from "axios";
import { context, errors, io, net, os, syscall, Try } from "errorf";
import { NewCodec } from "errorf/wire";
import { execa } from "execa";
import knex from "knex";
import pRetry, { AbortError } from "p-retry";
import pTimeout from "p-timeout";
import postgresJs from "postgres";
import { createClient } from "redis";
import superagent from "superagent";
import * as undici from "undici";
import WebSocket from "ws";
import { translate } from "../translate.ts";
import {
  abortedSoon,
  anthropic,
  hostAndPort,
  ioredis,
  mailer,
  mongo,
  open,
  openai,
  pgClient,
  postgres,
  redis,
  rpc,
  s3,
  shut,
  stripe,
} from "./connect.js";

const silent = `${open}/silent`;
const viaProxy = () => ({ dispatcher: new undici.ProxyAgent(`http://${open}`) });

async function droppedPipeline() {
  const client = ioredis(redis);
  const id = await client.client("ID");
  const replies = client.pipeline().get("a").blpop("never", 0).exec();
  await sleep(300);
  await ioredis(redis).client("KILL", "ID", id);
  throw (await replies)[1][0];
}

async function nodeRedis(socket, signal) {
  const client = createClient({
    socket: { ...hostAndPort(redis), reconnectStrategy: false, ...socket },
  });
  await client.on("error", () => undefined).connect();
  await client.withAbortSignal(signal).blPop("never", 0);
}

/** These give only a text or a code of their own, which the recipe in the docs translates. */
const untranslated = {
  "pg, connecting": () => pgClient(open, { connectionTimeoutMillis: 100 }),
  "pg, its own timer": async () =>
    (await pgClient(postgres, { query_timeout: 100 })).query("select pg_sleep(2)"),
  "pg, the server's timer": async () =>
    (await pgClient(postgres, { statement_timeout: 100 })).query("select pg_sleep(2)"),
  "postgres.js": () =>
    postgresJs({ ...hostAndPort(open), user: "postgres", connect_timeout: 0.1 })`select 1`,
  ioredis: () => ioredis(redis, { commandTimeout: 500 }).blpop("never", 0),
  "connect-rpc": () => rpc(silent, { timeoutMs: 100 }),
};

const failures = {
  "S3, refused": () => s3(shut, "silent"),
  "S3, reset": () => s3(open, "reset"),
  "S3, hung up": () => s3(open, "hangup"),
  "S3, its timeout": () => s3(open, "silent", { requestTimeout: 100, throwOnRequestTimeout: true }),
  "S3, aborted": () => s3(open, "silent", undefined, { abortSignal: abortedSoon() }),
  "S3, a deadline": () => s3(open, "silent", undefined, { abortSignal: AbortSignal.timeout(100) }),
  "openai, refused": () => openai(shut),
  "openai, denied": () => openai(`${open}/denied`),
  "openai, its timeout": () => openai(silent, { timeout: 100 }),
  "openai, aborted": () => openai(silent, { signal: abortedSoon() }),
  "openai, a deadline": () => openai(silent, { signal: AbortSignal.timeout(100) }),
  "anthropic, its timeout": () => anthropic(silent, { timeout: 100 }),
  "anthropic, aborted": () => anthropic(silent, { signal: abortedSoon() }),
  "anthropic, a deadline": () => anthropic(silent, { signal: AbortSignal.timeout(100) }),
  "undici, a proxy refuses": () => undici.request(`https://${shut}`, viaProxy()),
  "fetch, a proxy refuses": () => undici.fetch(`https://${shut}`, viaProxy()),
  "ioredis, a dropped pipeline": droppedPipeline,
  "redis, its timeout": () => nodeRedis({ socketTimeout: 500 }),
  "redis, aborted": () => nodeRedis({}, AbortSignal.abort()),
  "knex, its timeout": () =>
    knex({
      client: "pg",
      connection: hostAndPort(open),
      acquireConnectionTimeout: 100,
      log: { warn() {} },
    }).raw("select 1"),
  "mongodb, refused": () => mongo(shut),
  "mongodb, its timeout": () => mongo(open),
  "Stripe, refused": () => stripe(shut),
  "nodemailer, refused": () => mailer(shut),
  "pg, refused": () => pgClient(shut),
  "ws, refused": () => new Promise((_, reject) => (new WebSocket(`ws://${shut}`).onerror = reject)),
  "superagent, denied": () => superagent.get(`http://${open}/denied`),
  "superagent, its deadline": () => superagent.get(`http://${silent}`).timeout(100),
  "superagent, its deadline for a response": () =>
    superagent.get(`http://${silent}`).timeout({ response: 100 }),
  "p-timeout": () => pTimeout(sleep(2000), { milliseconds: 1 }),
  "p-retry, given up": () => pRetry(() => Promise.reject(new AbortError("not found"))),
  "execa, failed": () => execa("false"),
  "axios, only the response": () =>
    axios
      .get(`http://${open}/denied`, { proxy: false, headers: { authorization: "Bearer token" } })
      .catch((err) => Promise.reject(err.response)),
};
for (const [name, fail] of Object.entries(untranslated)) {
  failures[`untranslated: ${name}`] = fail;
  failures[`translated: ${name}`] = async () => Promise.reject((await translate(fail()))[1]);
}

function facts(err) {
  const values = Object.entries({ ...context, ...io, ...os, ...syscall });
  const names = values.filter(([, value]) => errors.Is(err, value)).map(([name]) => name);
  return [...names, ...(errors.As(err, net.Error)?.Timeout() ? ["Timeout"] : [])].join(" ");
}

const codec = NewCodec();
const seen = {};
for (const [name, fail] of Object.entries(failures)) {
  const [, err] = await Try(fail);
  const payload = JSON.stringify(codec.Encode(err));
  const decoded = facts(codec.Decode(JSON.parse(payload)));
  seen[name] = {
    facts: err ? facts(err) : "no failure",
    decoded,
    payload,
    report: errors.Report(err),
  };
}
process.stdout.write(JSON.stringify(seen), () => process.exit());
