// Ways to call the recipes that must compile. static-checks.test.js copies this file beside them.

import type { HttpBindings } from "@hono/node-server";
import { Worker, type Job } from "bullmq";
import { fmt, io, nil, type Result } from "errorf";
import express, { type Request, type Response } from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { processor } from "./bullmq-results.ts";
import { download } from "./download.ts";
import { errorFields } from "./error-fields.ts";
import { handle } from "./express-adapter.ts";
import { handle as forFastify } from "./fastify-adapter.ts";
import { handle as forHono } from "./hono-adapter.ts";
import { inTransaction } from "./in-transaction.ts";
import { requestFields } from "./request-fields.ts";
import { runAll } from "./run-all.ts";
import { runMain } from "./run-main.ts";
import { answerParent } from "./threads.ts";
import { pool } from "./transfer.ts";
import { whileConnected } from "./while-connected.ts";

declare function work(item?: number): Promise<void>;

await runMain("p", async () => {
  await work();
});
await runMain("p", () => {});
await runMain("p", async () => {
  if (process.argv.length > 2) return io.EOF;
  await work();
});
// @ts-expect-error A Result would read as a failure.
await runMain("p", async () => [1, nil] as const);

await runAll([1], async (item) => {
  await work(item);
});
await runAll([1], work);
// @ts-expect-error A value would read as a failure.
await runAll([1], async (item) => item);

(await inTransaction(pool, async () => 7)) satisfies number;
(await inTransaction(pool, () => "a")) satisfies string;
(await inTransaction(pool, (client) => client.query<{ n: number }>("q"))).rows[0]?.n.toFixed();
(await inTransaction(pool, async () => (process.argv[2] ? { id: 1 } : undefined)))?.id.toFixed();
await inTransaction(pool, () => work());
await answerParent(() => 7);
await answerParent(work);

fastify({ logger: { serializers: { err: errorFields, req: requestFields } } });

const app = express();
const search = async (req: Request<{}, unknown, unknown, { q: string }>, res: Response) => {
  res.json(req.query.q.trim());
};
const whoAmI = async (_: Request, res: Response<unknown, { user: string }>) =>
  res.json(res.locals.user.trim());
const rename = async (
  req: Request<{ id: string }, { name: string }, { name: string }>,
  res: Response<{ name: string }>,
) => res.json({ name: req.params.id + req.body.name });
app.get("/", handle(search));
app.get("/", handle(whoAmI));
app.put("/:id", handle(rename));
app.use(handle((req, res, next) => next()));
app.post(
  "/",
  express.json(),
  handle(async (req, res) => res.json([req.body.name, req.query.q, res.locals.user])),
);
app.get(
  "/:id",
  handle<{ id: string }>(async (req, res) => res.json([req.params.id.trim(), req.body.name])),
);
app.get(
  "/:id",
  // @ts-expect-error The page says that the path's parameters are not inferred.
  handle(async (req, res) => res.json(req.params.id satisfies string)),
);
// @ts-expect-error Express would not send a returned value.
handle(async () => ({ name: "a" }));

// A handler may return its error, and may stop its work when the client leaves.
declare function findUrl(): Result<string>;
app.get(
  "/",
  handle(async (req, res) => {
    const [url, err] = findUrl();
    if (err !== nil) return fmt.Errorf("finding: %w", err);
    return res.json(await whileConnected(res, (signal) => download(signal, url)));
  }),
);
fastify().get(
  "/",
  forFastify(async (request, reply) => {
    const [url, err] = findUrl();
    if (err !== nil) return fmt.Errorf("finding: %w", err);
    return { text: await whileConnected(reply.raw, (signal) => download(signal, url)) };
  }),
);
new Hono<{ Bindings: HttpBindings }>().get("/", (c) =>
  forHono(c, async () => {
    const [url, err] = findUrl();
    if (err !== nil) return fmt.Errorf("finding: %w", err);
    return c.text(await whileConnected(c.env.outgoing, (signal) => download(signal, url)));
  }),
);

const options = { connection: {} };
new Worker(
  "q",
  processor(() => work()),
  options,
);
new Worker(
  "q",
  processor(async (job) => job.data.x),
  options,
);
new Worker(
  "q",
  processor(async (job: Job<{ x: number }>) => job.data.x),
  options,
);
new Worker<{ x: number }, number>(
  "q",
  processor(async (job) => {
    // @ts-expect-error The data has the worker's type.
    void job.data.y;
    return job.data.x;
  }),
  options,
);
