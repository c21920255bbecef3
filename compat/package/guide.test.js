// Follows docs/guide.md as a new user does: its set-up, its program, and its transaction.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MongoClient, MongoError } from "mongodb";
import pRetry, { AbortError } from "p-retry";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { errors, fmt } from "../../src/index.ts";
import { run, scratchFolder } from "../../test/support/consumer.ts";
import { needsPackages } from "../../test/support/doc-examples.ts";
import { asInDocs, codeBlocks, outputOf, spanWith } from "../../test/support/markdown.ts";

const page = readFileSync("docs/guide.md", "utf8");
const blocks = codeBlocks(page, "ts");
const program = blocks.filter((code) => !needsPackages(code)).join("\n");
const transaction = blocks.find(needsPackages);

const directory = scratchFolder();
const runCommand = (command) => run(directory, ...command.split(" "));

beforeAll(() => {
  codeBlocks(page, "sh")[0].trim().split("\n").forEach(runCommand);
  const packages = [spanWith(page, "drizzle-orm"), spanWith(page, "pglite")];
  run(directory, "npm", "install", inject("tarball"), ...packages);
});
afterAll(() => rmSync(directory, { recursive: true }));

/** Checks and runs `code` by the page's commands, and returns what it prints. */
function runProgram(code) {
  writeFileSync(join(directory, "main.ts"), code);
  runCommand(spanWith(page, "npx tsc"));
  return asInDocs(runCommand(spanWith(page, "node main.ts")), "main.ts");
}

test("the program compiles, and prints what it says", () => {
  expect(runProgram(program)).toBe(outputOf(program));
});

test("the transaction keeps the first debit, and rolls back the second", () => {
  expect(outputOf(transaction)).toBe("[{40}]\norder 2: short by 20: no funds\n[{40}]\n");
  expect(runProgram(transaction)).toBe(outputOf(transaction));
});

test("the transaction would commit the second debit too if it returned the error", () => {
  const returning = transaction.replace(") throw ", ") return ");
  expect(runProgram(returning)).toBe("[{40}]\n[{-20}]\n");
});

test("the transaction's report has the line of its throw only because the sentinel is wrapped", () => {
  const reporting = transaction.replace("err.message", "errors.Report(err)");
  const throwLine = transaction.split("\n").findIndex((line) => line.includes(") throw ")) + 1;
  const unwrapped = reporting.replace(/\) throw .*/, ") throw ErrNoFunds;");
  expect(runProgram(reporting)).toContain(`main.ts:${throwLine}:`);
  expect(runProgram(unwrapped)).not.toContain(`main.ts:${throwLine}:`);
});

describe("a library that reads what its callback throws", () => {
  /** What the callback does with a failure that a lower layer has wrapped. */
  const rethrow = (err) => Promise.reject(err);
  const documentedRethrow = new Function(
    "err",
    "MongoError",
    "errors",
    spanWith(page, "MongoError"),
  );
  const rethrowUnwrapped = (err, Class) => documentedRethrow(err, Class, errors);

  // A transaction that sends no statement needs no server.
  test.each([
    ["is not retried by MongoDB under a wrap", rethrow, 1],
    ["is retried by MongoDB once it is unwrapped", rethrowUnwrapped, 2],
  ])("a conflict %s", async (_, handle, expected) => {
    const conflict = new MongoError("write conflict");
    conflict.addErrorLabel("TransientTransactionError");
    let attempts = 0;
    const work = async () =>
      ++attempts === 1 && handle(fmt.Errorf("debit: %w", conflict), MongoError);
    const socketPath = encodeURIComponent(join(directory, "mongo.sock"));
    const session = new MongoClient(`mongodb://${socketPath}`).startSession();
    await Promise.allSettled([session.withTransaction(work)]);
    expect(attempts).toBe(expected);
  });

  test.each([
    ["is missed by p-retry under a wrap", rethrow, 3],
    ["stops p-retry once it is unwrapped", rethrowUnwrapped, 1],
  ])("an AbortError %s", async (_, handle, expected) => {
    let attempts = 0;
    const work = async () =>
      handle(fmt.Errorf("attempt %d: %w", ++attempts, new AbortError("declined")), AbortError);
    await expect(pRetry(work, { retries: 2, minTimeout: 0 })).rejects.toThrow("declined");
    expect(attempts).toBe(expected);
  });
});
