// Errors as real libraries throw them.

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import Boom from "@hapi/boom";
import Ajv from "ajv";
import axios from "axios";
import { buildSchema, graphql } from "graphql";
import pg from "pg";
import { Sequelize } from "sequelize";
import { DataSource } from "typeorm";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import VError from "verror";
import * as yup from "yup";
import { z } from "zod";
import { run } from "../../test/support/consumer.ts";
import { complaints } from "../compile.js";

const { errors, fmt, io, nil, Try, wire } = await import(
  pathToFileURL(join(inject("app"), "library.js")).href
);

describe("across the wire", () => {
  function send(err, type) {
    const codec = wire.NewCodec({ type });
    return codec.Decode(JSON.parse(JSON.stringify(codec.Encode(fmt.Errorf("a: %w", err)))));
  }

  test.each([
    ["keys", ["errors"]],
    [
      "hooks",
      { encode: ({ errors }) => ({ errors }), decode: (f) => new Ajv.ValidationError(f.errors) },
    ],
  ])("Ajv's details arrive whole, by %s", async (_, how) => {
    const validate = new Ajv({ allErrors: true }).compile({
      $async: true,
      type: "object",
      required: ["a", "b"],
    });
    const [, err] = await Try(validate({}));
    const arrived = errors.As(send(err, wire.Type(Ajv.ValidationError, how)), Ajv.ValidationError);
    expect(arrived.errors).toHaveLength(2);
    expect(arrived.errors).toStrictEqual(err.errors);
  });

  test("a listed field sends no axios request, and only what a model's toJSON returns", async () => {
    const server = createServer((request, response) => response.writeHead(500).end("no"));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    const url = `http://127.0.0.1:${server.address().port}`;
    const options = {
      proxy: false,
      auth: { username: "u", password: "secret" },
      params: { key: "secret" },
    };
    const [, { response }] = await Try(axios.post(url, { token: "secret" }, options));
    const User = new Sequelize({ dialect: "postgres" }).define("User", { hash: "text" });
    User.prototype.toJSON = function () {
      return { id: this.id };
    };
    const user = User.build({ id: 7, hash: "secret" });

    class Failed extends Error {
      details = { response, user };
    }
    const { details } = send(new Failed(), wire.Type(Failed, ["details"])).cause;
    expect(details.response).toMatchObject({ status: 500, data: "no" });
    expect(details.user).toEqual({ id: 7 });
    expect(JSON.stringify(details)).not.toContain("secret");
  });

  test("the compiler accepts the fields of Ajv and Boom", async () => {
    const code = `
      import Boom from "@hapi/boom";
      import { ValidationError } from "ajv";
      import { Type } from "errorf/wire";
      Type(Boom.Boom, ["isBoom", "data"]);
      Type(ValidationError, ["errors"]);
      Type(ValidationError, { encode: ({ errors }) => ({ errors }), decode: (f) => new ValidationError(f.errors) });`;
    expect(await complaints(inject("app"), 7, { "main.mts": code })).toEqual([]);
  });

  test("As finds a Boom", () => {
    const decoded = send(
      Boom.notFound("no user", { id: 7 }),
      wire.Type(Boom.Boom, ["isBoom", "data"]),
    );
    expect({ ...errors.As(decoded, Boom.Boom) }).toEqual({ isBoom: true, data: { id: 7 } });
  });
});

test("hapi logs each kind of error that Boom has cloned", () => {
  const logged = JSON.parse(run(inject("app"), process.execPath, "hapi.js"));
  expect(logged.length).toBeGreaterThan(5);
  for (const { kind, original, clone, log } of logged) {
    expect(clone, kind).toEqual(original);
    expect(log, kind).toContain(original.message);
    expect(log, kind).toContain("at makeEach ");
  }
});

describe("zod", () => {
  test("As finds what parse throws, and nothing else", () => {
    const [, thrown] = Try(() => z.string().parse(1));
    expect(errors.As(fmt.Errorf("a: %w", thrown), z.ZodError)).toBe(thrown);
    expect(errors.As(io.EOF, z.ZodError)).toBe(nil);
  });

  test("As finds a ZodError that is no Error", () => {
    const made = new z.ZodError([]);
    expect(errors.As(fmt.Errorf("a: %w", made), z.ZodError)).toBe(made);
  });
});

test("Is finds a sentinel that a graphql-js resolver threw", async () => {
  const rootValue = { a: () => Promise.reject(io.EOF) };
  const result = await graphql({
    schema: buildSchema("type Query { a: Int }"),
    source: "{ a }",
    rootValue,
  });
  expect(errors.Is(result.errors[0], io.EOF)).toBe(true);
});

describe("a duplicate key in PostgreSQL", () => {
  const ErrDuplicate = errors.Sentinel("duplicate key", (err) => err.code === "23505");

  async function database() {
    const db = await PGlite.create();
    await db.exec("create table t (id int primary key); insert into t values (1)");
    const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0 });
    const listening = once(server, "listening");
    await server.start();
    await listening;
    onTestFinished(() => server.stop().then(() => db.close()));
    return `postgres://postgres@${server.getServerConn()}/postgres`;
  }

  test.each([
    [
      "Sequelize",
      (url) => new Sequelize(url, { logging: false, pool: { max: 1 }, databaseVersion: "17.0.0" }),
      "close",
    ],
    [
      "TypeORM",
      (url) => new DataSource({ type: "postgres", url, poolSize: 1 }).initialize(),
      "destroy",
    ],
  ])("is found under %s's error", async (_, open, close) => {
    const orm = await open(await database());
    const [, err] = await Try(orm.query("insert into t values (1)"));
    await orm[close]();
    expect(errors.Is(err, ErrDuplicate)).toBe(true);
    expect(errors.As(err, pg.DatabaseError).constraint).toBe("t_pkey");
  });
});

test.each([
  [{}, ["a is a required field", "b is a required field"]],
  [{ a: "x" }, ["b is a required field"]],
])("the report of yup's error for %j has each problem once", (value, problems) => {
  const schema = yup.object({ a: yup.string().required(), b: yup.string().required() });
  const [, err] = Try(() => schema.validateSync(value, { abortEarly: false }));
  expect(errors.Report(err).match(/\w is a required field/g)).toEqual(problems);
});

test("every member of verror's MultiError is matched and reported", () => {
  const second = new RangeError("second");
  const multi = new VError.MultiError([new Error("first"), second]);
  expect(errors.Is(multi, second)).toBe(true);
  expect(errors.Report(multi)).toContain("second");
});
