// Libraries that keep the reason for a failure outside its message and its cause.

import { execSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClientKnownRequestError } from "@prisma/client/runtime/client";
import Ajv from "ajv";
import { IsStrongPassword, MinLength, ValidateNested, validateOrReject } from "class-validator";
import { execa } from "execa";
import mongoose from "mongoose";
import superagent from "superagent";
import VError from "verror";
import { expect, inject, onTestFinished, test } from "vitest";
import * as yup from "yup";
import { startPostgres } from "../servers.js";

const { errors, fmt, io, Try } = await import(
  pathToFileURL(join(inject("app"), "library.js")).href
);

const getFailure = async (work) => (await Try(work))[1];
const getReport = async (work) => errors.Report(fmt.Errorf("calling: %w", await getFailure(work)));

test("class-validator's problems give their reasons, and not the password", async () => {
  class Login {
    password = "hunter";
  }
  class Signup {
    login = new Login();
  }
  MinLength(8)(Login.prototype, "password");
  IsStrongPassword()(Login.prototype, "password");
  ValidateNested()(Signup.prototype, "login");
  for (const input of [new Login(), new Signup()]) {
    const err = await getFailure(validateOrReject(input));
    expect(err.message).toContain("password must be longer than or equal to 8 characters");
    expect(err.message).toContain("password is not strong enough");
    expect(errors.Report(err) + inspect(err, { depth: null })).not.toContain("hunter");
  }
});

test("Is and As find every member of verror's MultiError", () => {
  const first = new Error("first");
  const err = new VError.MultiError([first, io.EOF, new RangeError("third")]);
  expect([errors.Is(err, io.EOF), errors.As(err, RangeError)?.message]).toEqual([true, "third"]);
  expect(errors.Unwrap(err)).toBe(first);
});

test("As finds every member of Mongoose's ValidationError", async () => {
  const schema = new mongoose.Schema({ name: { type: String, required: true }, age: Number });
  const err = await getFailure(new (mongoose.model("User", schema))({ age: "old" }).validate());
  expect(errors.As(err, mongoose.Error.ValidatorError).path).toBe("name");
  expect(errors.As(err, mongoose.Error.CastError).path).toBe("age");
});

test("a report has superagent's status", async () => {
  const server = createServer((_, response) => response.writeHead(599).end());
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const report = await getReport(superagent.get(`http://127.0.0.1:${server.address().port}`));
  expect(report).toContain("[status 599]");
});

test("a report has a command's exit code or signal", async () => {
  const run = (command) => () => execSync(command, { stdio: "pipe" });
  expect(await getReport(run("exit $((1+2))"))).toContain("[status 3]");
  expect(await getReport(run("kill $$"))).toContain("[signal SIGTERM]");
  expect(await getReport(execa("sh", ["-c", "exit $((1+2))"]))).toMatch(/exit code 3\b/);
});

test("a report has the paths of Ajv's and yup's problems", async () => {
  const properties = { name: { type: "string" }, age: { type: "number" } };
  const validate = new Ajv({ allErrors: true }).compile({
    $async: true,
    type: "object",
    properties,
  });
  expect(await getReport(validate({ name: 1, age: "old" }))).toMatch(
    /\[instancePath \/name\]: must be string[^]*\[instancePath \/age\]: must be number/,
  );
  const schema = yup.object({
    name: yup.string().required("Required"),
    age: yup.number().required(),
  });
  expect(await getReport(schema.validate({}, { abortEarly: false }))).toContain("[path name]");
});

// A generated client needs Prisma's command line. This wraps the real adapter's error as the client does.
test("a report has the database's message in a Prisma error", async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  const connectionString = `postgres://postgres@${postgres.address}/postgres`;
  const adapter = await new PrismaPg({ connectionString }).connect();
  const query = { sql: "select * from missing", args: [], argTypes: [] };
  const meta = { driverAdapterError: await getFailure(adapter.queryRaw(query)) };
  await adapter.dispose();
  const err = new PrismaClientKnownRequestError("failed", {
    code: "P2021",
    clientVersion: "7",
    meta,
  });
  expect(errors.Report(err)).toMatch(/relation .*missing.* does not exist/);
});
