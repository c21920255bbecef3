// Express, Fastify and Hono behind one interface, each with its real middleware.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import rateLimit from "@fastify/rate-limit";
import { createAdaptorServer } from "@hono/node-server";
import { errors, fmt } from "errorf";
import express from "express";
import { expressjwt } from "express-jwt";
import fastify from "fastify";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { jwt } from "hono/jwt";
import { validator } from "hono/validator";
import createError from "http-errors";
import { HttpError } from "./answer.ts";
import { handle as forExpress, handleError } from "./express-adapter.ts";
import { app as expressApp } from "./express-app.ts";
import { handle as forFastify, handleHttpError } from "./fastify-adapter.ts";
import { app as fastifyApp } from "./fastify-app.ts";
import { handle as forHono } from "./hono-adapter.ts";
import { app as honoApp } from "./hono-app.ts";

const post = (body, type = "application/json") => [
  "/users",
  { method: "POST", body, headers: { "content-type": type } },
];

const commonRefusals = {
  "malformed JSON": [400, ...post("{")],
  "too large a body": [413, ...post(JSON.stringify({ name: "a".repeat(200) }))],
  "an unknown route": [404, "/unknown"],
};

const createHttpError = (status, cause) =>
  createError(status, "not now", { cause, headers: { "retry-after": "7" } });

function denyRequest(url) {
  const err = new HttpError(403, errors.New("secret cause"));
  throw url.endsWith("wrapped") ? fmt.Errorf("checking: %w", err) : err;
}

const createHonoServer = (app) =>
  createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false });

/**
 * For each framework:
 *
 * - `server(handler, adapted)` makes a server that gives GET /run/:name to `handler(name, reply)`, where
 *   `reply` is what the framework answers through. Its other routes have middleware that refuses.
 * - `refused` has, for each request that is refused, its status and the arguments of `fetch`.
 * - `createOwnError(status, cause)` makes one of the framework's errors, with a header.
 * - `example()` makes a server of the page's application.
 * - `getNodeResponse(reply)` gives Node's response. So does `getRawResponse`, where a handler may write to it.
 */
export const frameworks = {
  Express: {
    server(handler, adapted) {
      const handle = adapted ? forExpress : (it) => it;
      const file = fileURLToPath(import.meta.url);
      const ok = handle((req, res) => res.end());
      // Otherwise its answers hold a stack, which differs between two servers.
      const app = express().set("env", "production");
      app.get(
        "/run/:name",
        handle((req, res) => handler(req.params.name, res)),
      );
      app.post("/users", express.json({ limit: 100 }), ok);
      app.get("/denied", (req) => denyRequest(req.url), ok);
      app.get("/private", expressjwt({ secret: "dummy", algorithms: ["HS256"] }), ok);
      app.get(
        "/file",
        handle((req, res) => res.sendFile(file + (req.query.below ?? ""))),
      );
      app.get(
        "/next",
        handle((req, res, next) => next(createError(410))),
      );
      if (adapted) app.use(handleError);
      return createServer(app);
    },
    refused: {
      ...commonRefusals,
      "a malformed URL": [400, "/run/%E0"],
      "a wrong charset": [415, ...post("{}", "application/json; charset=latin1")],
      "a range past the end": [416, "/file", { headers: { range: "bytes=999999-" } }],
      "a file below a file": [404, "/file?below=/below"],
      "an error given to next": [410, "/next"],
    },
    createOwnError: createHttpError,
    example: () => createServer(expressApp),
    send: (res, body) => res.json(body),
    setHeader: (res, name, value) => res.set(name, value),
    getRawResponse: (res) => res,
    getNodeResponse: (res) => res,
  },

  Fastify: {
    async server(handler, adapted) {
      const handle = adapted ? forFastify : (it) => it;
      const ok = handle(async () => "");
      const named = { body: { type: "object", required: ["name"] } };
      const app = fastify({ bodyLimit: 100 });
      if (adapted) app.setErrorHandler(handleHttpError);
      await app.register(rateLimit, { global: false });
      app.get(
        "/run/:name",
        // The adapter's answer does not fit this schema.
        { schema: { response: { 409: { type: "object", required: ["id"] } } } },
        handle((request, reply) => handler(request.params.name, reply)),
      );
      app.post("/users", { schema: named }, ok);
      app.get("/limited", { config: { rateLimit: { max: 0, timeWindow: 60_000 } } }, ok);
      app.get("/private", { onRequest: () => Promise.reject(createError(401)) }, ok);
      app.get("/denied", { onRequest: async (request) => denyRequest(request.url) }, ok);
      app.get("/object", { onRequest: () => Promise.reject({ statusCode: 429 }) }, ok);
      app.post(
        "/attached",
        { schema: named, attachValidation: true },
        handle(async (request) => request.validationError),
      );
      return (await app.ready()).server;
    },
    refused: {
      ...commonRefusals,
      "a malformed URL": [400, "/run/%E0"],
      "a schema failure": [400, ...post("{}")],
      "a schema failure that the handler returns": [400, "/attached", post("{}")[1]],
      "a wrong media type": [415, ...post("<a/>", "application/xml")],
      "an empty body": [400, ...post("")],
      "a rate limit": [429, "/limited"],
      "a hook's refusal": [401, "/private"],
      "a hook's object with a status": [429, "/object"],
    },
    createOwnError: createHttpError,
    example: async () => (await fastifyApp.ready()).server,
    send: (reply, body) => reply.send(body),
    setHeader: (reply, name, value) => void reply.header(name, value),
    getRawResponse: (reply) => reply.raw,
    getNodeResponse: (reply) => reply.raw,
  },

  Hono: {
    server(handler, adapted) {
      const handle = (it) => (adapted ? (c) => forHono(c, () => it(c)) : it);
      const ok = handle((c) => c.text(""));
      const json = validator("json", (body) => body);
      const app = new Hono();
      app.get(
        "/run/:name",
        handle((c) => handler(c.req.param("name"), c)),
      );
      app.post("/users", bodyLimit({ maxSize: 100 }), json, ok);
      app.get("/denied", (c) => denyRequest(c.req.url), ok);
      app.get("/private", jwt({ secret: "dummy", alg: "HS256" }), ok);
      app.post(
        "/parsing",
        handle(async (c) => c.json(await c.req.json())),
      );
      return createHonoServer(app);
    },
    refused: {
      ...commonRefusals,
      "a missing token": [401, "/private"],
      "a refused token": [401, "/private", { headers: { authorization: "Bearer a.b.c" } }],
    },
    createOwnError: (status, cause) =>
      new HTTPException(status, {
        cause,
        res: new Response("not now", { headers: { "retry-after": "7" } }),
      }),
    example: () => createHonoServer(honoApp),
    send: (c, body) => c.json(body),
    setHeader: (c, name, value) => c.header(name, value),
    getNodeResponse: (c) => c.env.outgoing,
  },
};
