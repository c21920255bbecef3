// Errors across real boundaries.

import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { Worker } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import axios from "axios";
import { buildSync } from "esbuild";
import { Double, Long, ObjectId } from "mongodb";
import mongoose from "mongoose";
import verror from "verror";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import * as yup from "yup";
import { run } from "../../test/support/consumer.ts";
import { engines } from "../engines.js";
import { openPage } from "../page.js";

const app = inject("app");
const load = (path) => import(pathToFileURL(join(app, path)).href);
const { codec } = await load("wire/app.js");
const { errors, fmt, io, Try } = await load("node_modules/errorf/dist/node/index.js");
const wire = await load("node_modules/errorf/dist/node/wire/index.js");

const expected = {
  message: "load: query users: EOF\ntry again\nlate\nfar",
  is: [true, true, true, false],
  query: ["users", true, "query users: EOF"],
  builtIn: ["TimeoutError", "far"],
  sendersFrames: true,
};

// It has a copy of the package of its own, and its classes have lost their names.
const [minified] = buildSync({
  entryPoints: [join(app, "wire/sender.js")],
  bundle: true,
  minify: true,
  format: "esm",
  external: ["node:*"],
  write: false,
}).outputFiles;
writeFileSync(join(app, "wire/minified.js"), minified.text);

describe.each(Object.entries(engines))("%s", (_, command) => {
  test.each([
    ["itself", [...command, "wire/sender.js"]],
    ["a minified sender in Node", [process.execPath, "wire/minified.js"]],
  ])("receives from a thread, from HTTP, and from %s", (_, child) => {
    const found = JSON.parse(run(app, ...command, "wire/receiver.js", ...child));
    expect(found).toEqual([expected, expected, expected]);
  });

  test("sends to Node", () => {
    const found = run(app, process.execPath, "wire/receiver.js", ...command, "wire/sender.js");
    expect(JSON.parse(found)[1]).toEqual(expected);
  });
});

test("a page in Chromium receives from a Web Worker", async () => {
  const page = await openPage();
  const found = await page.evaluate(`import("/wire/app.js").then(async ({ answers, codec }) => {
    const worker = new Worker("/wire/minified.js", { type: "module" });
    const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
    return answers(codec.Decode(data));
  })`);
  expect(found).toEqual(expected);
});

test("an axios error travels without its token", async () => {
  const server = createServer((_, response) => response.writeHead(401).end());
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/?key=made-up-token`;
  const headers = { Authorization: "Bearer made-up-token" };
  const err = await axios.get(url, { headers, proxy: false }).catch((thrown) => thrown);
  expect(inspect(err)).toContain("made-up-token");
  const payload = codec.Encode(err);
  expect(JSON.stringify(payload)).not.toContain("made-up-token");
  expect(codec.Decode(payload)).toMatchObject({ name: "AxiosError", code: "ERR_BAD_REQUEST" });
});

describe("a class instance in a field", () => {
  class DetailedError extends Error {}
  const byKeys = wire.NewCodec({ "app.Detailed": wire.Type(DetailedError, ["details"]) });
  const send = (details) => byKeys.Encode(Object.assign(new DetailedError("no"), { details }));

  test("travels as its own properties if it has no toJSON", () => {
    const payload = send({ count: new Long(5) });
    expect(payload.nodes[0].lost).toBeUndefined();
    expect(byKeys.Decode(payload).details).toStrictEqual({
      count: { high: 0, low: 5, unsigned: false },
    });
  });

  test("travels as the result of its toJSON", () => {
    const hex = "0123456789abcdef01234567";
    const payload = send({ id: new ObjectId(hex), ratio: new Double(0.5) });
    expect(payload.nodes[0].lost).toEqual(["fields.details"]);
    expect(byKeys.Decode(payload).details).toStrictEqual({ id: hex, ratio: 0.5 });
  });

  test("hides what the toJSON of a Mongoose document hides", () => {
    const toJSON = { transform: (_, { name }) => ({ name }) };
    const User = mongoose.model(
      "User",
      new mongoose.Schema({ name: String, hash: String }, { toJSON }),
    );
    const payload = send({ user: new User({ name: "ann", hash: "secret" }) });
    expect(byKeys.Decode(payload).details).toStrictEqual({ user: { name: "ann" } });
  });
});

describe("the problems of a validator arrive", () => {
  const sendError = (err, by = codec) => by.Decode(JSON.parse(JSON.stringify(by.Encode(err))));

  test("from yup", async () => {
    const schema = yup.object({ name: yup.string().required(), age: yup.number().min(18) });
    const [, err] = await Try(schema.validate({ age: 3 }, { abortEarly: false }));
    expect(err.errors).toHaveLength(2);
    expect(sendError(err).errors).toEqual(err.errors);
    for (const problem of err.errors) expect(errors.Report(sendError(err))).toContain(problem);
  });

  test("from Mongoose", async () => {
    const required = { type: String, required: true };
    const Post = mongoose.model("Post", new mongoose.Schema({ title: required, body: required }));
    const [, err] = await Try(new Post().validate());
    const messages = Object.values(err.errors).map(({ message }) => message);
    expect(messages).toHaveLength(2);
    expect(sendError(err).errors.map(({ message }) => message)).toEqual(messages);
  });

  test("from verror, whose class keeps its errors method", () => {
    const byKeys = wire.NewCodec({ multi: wire.Type(verror.MultiError, ["ase_errors"]) });
    const members = [new Error("first"), io.EOF];
    const decoded = sendError(new verror.MultiError(members), byKeys);
    expect(decoded.errors().map(String)).toEqual(members.map(String));
    expect(errors.Is(decoded, io.EOF)).toBe(true);
  });
});

test("a payload that a worker throws is decoded from what Try gives", async () => {
  const payload = codec.Encode(fmt.Errorf("read: %w", io.EOF));
  const worker = new Worker(`throw ${JSON.stringify(payload)}`, { eval: true });
  const [, thrown] = await Try(once(worker, "message"));
  expect(codec.Decode(thrown).cause).toBe(io.EOF);
});

test("jsonb stores a shortened message, and only text stores a NUL or half a pair", async () => {
  const db = new PGlite();
  onTestFinished(() => db.close());
  const stored = async (message, type) => {
    const json = JSON.stringify(codec.Encode(fmt.Errorf("%s: %w", message, io.EOF)));
    const { rows } = await db.query(`select $1::text::${type}::text as payload`, [json]);
    return codec.Decode(JSON.parse(rows[0].payload));
  };
  for (const start of ["", "a", "ab", "abc"]) {
    const err = await stored(start + "😀".repeat(70_000), "jsonb");
    expect([/^[abc😀]+ … 😀+: EOF$/u.test(err.message), err.cause]).toEqual([true, io.EOF]);
  }
  for (const message of ["a\0b", "a\ud83d"]) {
    await expect(stored(message, "jsonb")).rejects.toThrow(/Unicode escape|invalid input syntax/);
    expect((await stored(message, "text")).message).toBe(`${message}: EOF`);
  }
});
