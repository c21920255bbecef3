// Calls of real libraries. In each, FN stands for the callback.

export const prelude = `
import { AsyncLocalStorage } from "node:async_hooks";
import * as nodeTest from "node:test";
import { types } from "node:util";
import { deferring, errors, fmt, nil, syscall, Try, type error, type Result } from "errorf";
import * as Boom from "@hapi/boom";
import type Hapi from "@hapi/hapi";
import { jest, test as jestTest } from "@jest/globals";
import Router from "@koa/router";
import type { Tracer } from "@opentelemetry/api";
import { MutationObserver, QueryClient } from "@tanstack/query-core";
import { initTRPC } from "@trpc/server";
import { Mutex } from "async-mutex";
import asyncRetry from "async-retry";
import axios, { isAxiosError } from "axios";
import { Worker } from "bullmq";
import { cac } from "cac";
import { handleAll, retry } from "cockatiel";
import { Command } from "commander";
import DataLoader from "dataloader";
import * as toolkit from "es-toolkit";
import type { ErrorRequestHandler, Express } from "express";
import type { FastifyInstance } from "fastify";
import fastq from "fastq";
import { Hono } from "hono";
import createError from "http-errors";
import { AutoRouter } from "itty-router";
import type { Knex } from "knex";
import Koa from "koa";
import _ from "lodash";
import { LRUCache } from "lru-cache";
import cron from "node-cron";
import pLimit, { limitFunction } from "p-limit";
import pMap, { pMapSettled } from "p-map";
import PQueue from "p-queue";
import pRetry from "p-retry";
import { useActionState, useCallback, useMemo, useState } from "react";
import { createMemoryRouter } from "react-router";
import * as vitest from "vitest";
import yargs from "yargs";
import { z } from "zod";
declare const hapi: Hapi.Server, express: Express, fastify: FastifyInstance, knex: Knex;
declare const tracer: Tracer, flag: boolean;
declare function save(): Promise<error>;
declare function find(): Promise<Result<{ name: string }>>;
declare function saveAll(): Promise<error[]>;
declare function withTx<T>(work: () => Promise<T>): Promise<T>;
const t = initTRPC.create(), ErrGone = errors.New("gone");
`;

/** Calls that do not ask for errors, each with the entry for `allow` that the message must give. */
export const unasking = [
  // Routers
  ["new Koa().use(FN)", "new Koa().use"],
  ['new Router().get("/", FN)', "new Router().get"],
  ['AutoRouter().get("/", FN)', "AutoRouter().get"],
  ["AutoRouter({ before: [FN] })", "AutoRouter"],
  ["t.procedure.query(FN)", "t.procedure.query"],
  ["t.procedure.input(z.string()).mutation(FN)", "t.procedure.input().mutation"],
  ['hapi.method("run", FN)', "hapi.method"],
  ['createMemoryRouter([{ path: "/", children: [{ loader: FN }] }])', "createMemoryRouter"],
  // Retries
  ["pRetry(FN)", "pRetry"],
  ["asyncRetry(FN, { retries: 1 })", "asyncRetry"],
  ["retry(handleAll, {}).execute(FN)", "retry().execute"],
  ["toolkit.retry(FN)", "toolkit.retry"],
  // Queues, locks and timers
  ["fastq.promise(FN, 1)", "fastq.promise"],
  ['new Worker("mail", FN)', "Worker"],
  ["new Mutex().runExclusive(FN)", "new Mutex().runExclusive"],
  ['cron.schedule("* * * * *", FN)', "cron.schedule"],
  ["_.debounce(FN, 1)", "_.debounce"],
  // Caches
  [
    'new QueryClient().fetchQuery({ queryKey: ["a"], queryFn: FN })',
    "new QueryClient().fetchQuery",
  ],
  ["new MutationObserver(new QueryClient(), { mutationFn: FN })", "MutationObserver"],
  ["_.memoize(FN)", "_.memoize"],
  ["toolkit.memoize(FN)", "toolkit.memoize"],
  // Command lines
  ['cac().command("run").action(FN)', "cac().command().action"],
  ["yargs().check(FN)", "yargs().check"],
  ['new Command().option("-n <n>", "", FN)', "new Command().option"],
  // Test runners
  ['vitest.test("a", FN)', "vitest.test"],
  ['jestTest.each([1])("a", FN)', "jestTest.each()"],
  ["vitest.beforeEach(FN)", "vitest.beforeEach"],
  ['jestTest("a", FN)', "jestTest"],
  ["nodeTest.before(FN)", "nodeTest.before"],
  // These do pass the result on, which is what `allow` is for.
  ["_.map([1], FN)", "_.map"],
  ['tracer.startActiveSpan("a", FN)', "tracer.startActiveSpan"],
  // The project's own
  ["withTx(FN)", "withTx"],
];

/** Calls that pass a result on, ask for errors, or only carry the function. */
export const safe = [
  "[1].map(FN)",
  "Promise.resolve().then(FN)",
  "Try(FN)",
  "deferring(FN)",
  "new AsyncLocalStorage<number>().run(1, FN)",
  "AsyncLocalStorage.bind(FN)",
  "pMap([1], FN)",
  "pLimit(1)(FN)",
  "pLimit(1).map([1], FN)",
  "limitFunction(FN, { concurrency: 1 })",
  "new PQueue().add(FN)",
  "new PQueue().addAll([FN])",
  "useCallback(FN, [])",
  "useMemo(FN, [])",
  "useState(FN)",
  "useActionState<unknown>(FN, nil)",
  "vitest.vi.fn(FN)",
  "vitest.vi.fn().mockImplementation(FN).mockImplementationOnce(FN)",
  "jest.fn(FN)",
  "jest.fn().mockImplementation(FN)",
  "nodeTest.mock.fn(FN)",
  'nodeTest.mock.method({ save }, "save", FN)',
  "vitest.expect(FN).toBe(FN)",
  "t.createCallerFactory(t.router({}))({ ctx: { run: FN } })",
  'hapi.route({ method: "GET", path: "/", handler: FN })',
  'express.set("run", FN)',
  'fastify.decorate("run", FN)',
];

/** Whole statements, each with the messages that `strict` must give. */
export const statements = [
  ["new LRUCache({ max: 1, fetchMethod: find });", ["unexpectedCallbackError"]],
  ["new DataLoader(async (ids: readonly number[]) => ids.map((id) => id || ErrGone));", []],
  // A callee whose behaviour the rule knows gets one specific report, or none.
  ['express.get("/", [save]);', ["ignoredCallbackResult"]],
  ['it("a", save);', ["ignoredCallbackResult"]],
  ['fastify.get("/", { preHandler: save }, async () => 1);', ["ignoredCallbackResult"]],
  [
    'const hide = (e: Error) => fmt.Errorf("hidden: %w", e); fastify.get("/", { errorHandler: hide }, async () => 1);',
    [],
  ],
  ['fastify.get("/", find);', ["sentResult"]],
  ['fastify.get("/", save); fastify.get("/a", { handler: save });', []],
  ['fastify.get("/", () => Promise.all([find(), find()]));', ["unexpectedCallbackError"]],
  ["return knex.transaction(save);", ["committedTransaction"]],
  ["return knex.transaction(saveAll);", ["committedTransaction"]],
  [
    "return knex.transaction(async (trx) => { await trx.rollback(); return save(); });",
    ["committedTransaction"],
  ],
  // Hono's handlers are in `refused` too.
  [
    'new Hono().get("/", async (c) => { const [u, err] = await find(); if (err) throw err; return c.json(u); });',
    [],
  ],
  [
    "new Hono().use(async (_c, next) => { const err = await save(); if (err) throw err; await next(); });",
    [],
  ],
  [
    'new Hono().get("/", (c) => { save().catch(console.error); return c.text("ok"); });',
    ["ignoredByCatch"],
  ],
  [
    "new Hono().onError((err, c) => c.text(String(err instanceof RangeError)));",
    ["instanceofOnError"],
  ],
  // A caught error
  [
    "try { z.string().parse(1); } catch (e) { return e instanceof z.ZodError; }",
    ["instanceofOnCaught"],
  ],
  ["try { z.string().parse(1); } catch (e) { return errors.As(e, z.ZodError); }", []],
  [
    'try { JSON.parse(""); } catch (e) { return (e as NodeJS.ErrnoException).code === "ENOENT"; }',
    ["errnoComparison"],
  ],
  ['return knex("a").catch((e) => e.code === "ECONNRESET");', ["errnoComparison"]],
  ['return knex("a").catch((e) => errors.Is(e, syscall.ECONNRESET));', []],
  ['return axios("/").catch((e) => e.response?.status === 404);', ["fieldRead"]],
  [
    'return axios("/").catch((e) => isAxiosError(e) && e.response?.status === 404);',
    ["typeGuardOnCaught"],
  ],
  ['return axios("/").catch((e) => errors.As(e, isAxiosError)?.response?.status === 404);', []],
  [
    'return axios("/").catch((e) => types.isNativeError(e) || _.isError(e) || Array.isArray(e));',
    [],
  ],
  ["return (value: unknown) => isAxiosError(value);", []],
  [
    'return axios("/").catch((e) => createError.isHttpError(e) && e.status === 404);',
    ["typeGuardOnCaught"],
  ],
  [
    'const isNodeError = (e: unknown): e is NodeJS.ErrnoException => e instanceof Error; return axios("/").catch((e) => isNodeError(e) && e.code === "ENOENT");',
    ["errnoComparison"],
  ],
  ['return errors.Sentinel("a", (err) => isAxiosError(err) && err.status === 404);', []],
  [
    "try { z.string().parse(1); } catch (e) { return e instanceof z.ZodError && e.issues.length > 1; }",
    ["instanceofOnCaught"],
  ],
  [
    "const last: ErrorRequestHandler = (err, _req, res) => res.json(err.status === 404);",
    ["fieldRead"],
  ],
  ['return z.string().catch((e) => (e instanceof RangeError ? "a" : "b"));', []],
];

/** Type guards of libraries, each with the rewrite that the message must give. */
export const guards = [
  ["axios.isAxiosError(e)", "errors.As(e, axios.isAxiosError)"],
  [
    "axios.isAxiosError<{ detail: string }>(e)",
    "errors.As(e, axios.isAxiosError<{ detail: string }>)",
  ],
  ["axios.isCancel(e)", "errors.As(e, axios.isCancel)"],
  ["createError.isHttpError(e)", "errors.As(e, createError.isHttpError)"],
  ["Boom.isBoom(e, 404)", "errors.As(e, (it) => Boom.isBoom(it, 404))"],
];

/** Calls in which the compiler refuses a callback that returns errors, and the rule reports it too. */
export const refused = ['new Hono().get("/", FN)', "new Hono().use(FN)"];

/** Statements that drop a list of errors. */
export const droppedLists = [
  "await pMap([1], save);",
  "await pMap([1], find);",
  "await pMap([1], () => save(), { concurrency: 2 });",
  "await pMap([1], async () => { const err = await save(); if (err) return err; return nil; });",
  "await pMapSettled([1], save);",
  "await pLimit(1).map([1], save);",
  "await new PQueue().addAll([save, () => save()]);",
  "await new PQueue().addAll([1].map(() => () => save()));",
  "await new PQueue().addAll([1].map((n) => () => fmt.Println(n)));",
  "const tasks: (typeof save)[] = []; tasks.push(save); await new PQueue().addAll(tasks);",
  "const q = new PQueue(), tasks: (() => Promise<error | error[]>)[] = [() => save(), () => q.addAll(tasks) as Promise<error[]>]; await q.addAll(tasks);",
];

/** Statements like those, which lose no error. */
export const keptLists = [
  "void pMap([1], save);",
  "return errors.Join(...(await pMap([1], save)));",
  "await pMap([1], (n) => fmt.Println(n));",
  "await pMap([save], async (task) => { const err = await task(); if (err) throw err; });",
  "await pMap([ErrGone], (err) => { console.error(err.message); return err.name; });",
  "await saveAll();",
];

/** Callbacks that return errors. */
export const returning = [
  "save",
  "find",
  'async () => { if (flag) return fmt.Errorf("a: %w", ErrGone); return nil; }',
];

/** The rewrite that the message asks for. */
export const throwing =
  "async () => { const [u, err] = await find(); if (err) throw err; return u; }";
