// What consoles, test runners, Sentry and structured cloning make of each kind of error.

import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { buildSync } from "esbuild";
import { describe, expect, inject, test } from "vitest";
import { run } from "../../test/support/consumer.ts";
import { engines } from "../engines.js";

const app = inject("app");
const { headers, makeEach, messageOf } = await import(pathToFileURL(join(app, "kinds.js")).href);
const kinds = Object.keys(headers);
const isList = (kind) => headers[kind].startsWith("AggregateError");
const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function expectShown(report, kind, frame = /at makeEach /, showsCause = true) {
  expect(report).toContain(messageOf(kind));
  expect(report).toMatch(frame);
  expect(report.includes("RangeError: root")).toBe(showsCause && kind !== "plain");
}

describe.each(Object.entries(engines))("%s", (engine, [command, ...args]) => {
  test.each(
    kinds.flatMap((kind) => [
      ["log", kind],
      ["throw", kind],
    ]),
  )("%s %s", (how, kind) => {
    const { status, stderr } = spawnSync(command, [...args, "show.js", how, kind], {
      cwd: app,
      encoding: "utf8",
    });
    expect(status).toBe(how === "log" ? 0 : 1);
    // Bun shows only the members of an AggregateError, and writes "error" for "Error".
    if (engine === "Bun" && isList(kind)) return expect(stderr).toContain("RangeError: root");
    expect(stderr.toLowerCase()).toContain(`${headers[kind].toLowerCase()}\n`);
    // For an uncaught error Node and Bun read no accessor, and this one's cause is in a private field.
    const hidesCause = how === "throw" && kind === "base" && engine !== "Deno";
    expectShown(stderr, kind, undefined, !hidesCause);
  });
});

describe("test runners", () => {
  /** Returns a function that runs the tests matching `pattern`, and returns the exit status and output. */
  function createRunner(cwd, ...args) {
    return (pattern) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [...args, "-t", pattern], {
        cwd,
        encoding: "utf8",
      });
      return { status, report: stdout + stderr };
    };
  }
  const commonJs = join(app, "jest");
  mkdirSync(commonJs);
  writeFileSync(join(commonJs, "package.json"), "{}");
  buildSync({
    entryPoints: ["kinds.js", "matchers.spec.js"],
    absWorkingDir: app,
    outdir: commonJs,
    format: "cjs",
  });

  const jest = resolve("compat/node_modules/jest/bin/jest.js");

  // jsdom replaces globals such as DOMException, and has no TextEncoder or TextDecoder.
  test("matchers work in Jest's jsdom environment", () => {
    const { status, report } = createRunner(commonJs, jest, "--env=jsdom")("matchers");
    expect(report).toContain(`${kinds.length + 2} passed`);
    expect(status).toBe(0);
  });

  describe.each([
    [
      "vitest",
      createRunner(
        app,
        resolve("node_modules/vitest/vitest.mjs"),
        "run",
        "matchers.spec.js",
        "--globals",
        "--exclude",
        "jest",
      ),
    ],
    ["Jest", createRunner(commonJs, jest)],
  ])("%s", (name, runTests) => {
    test("matchers work", () => {
      const { status, report } = runTests("matchers");
      expect(report).toContain(`${kinds.length + 2} passed`);
      expect(status).toBe(0);
    });

    test.each(kinds)("a thrown %s error is reported whole", (kind) => {
      const { status, report } = runTests(`thrown: ${kind}`);
      expect(status).toBe(1);
      // vitest shows only the members of an AggregateError.
      if (name === "vitest" && isList(kind)) return expect(report).toContain("RangeError: root");
      expectShown(report, kind, /fail \(?matchers\.spec\.js:/);
    });
  });
});

test("Sentry gets message, stack and causes", () => {
  const events = jsonLines(run(app, process.execPath, "sentry.js"));
  const summary = (values) => {
    const { type, value, stacktrace } = values.at(-1);
    return [`${type}: ${value}`, stacktrace.frames.at(-1).function, values[0].type];
  };
  expect(events.map(summary)).toEqual(
    kinds.map((kind) => [headers[kind], "makeEach", kind === "plain" ? "Error" : "RangeError"]),
  );
});

function postAndReceive(value) {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(value);
  const { message } = receiveMessageOnPort(port2);
  port1.close();
  return message;
}

test.each([structuredClone, postAndReceive])("what %o keeps and loses", (copy) => {
  const { wrapped, joined, base } = makeEach();
  expect(copy(wrapped)).toMatchObject({
    message: wrapped.message,
    stack: wrapped.stack,
    cause: wrapped.cause,
  });
  expect(copy(wrapped).cause).not.toBe(wrapped.cause);
  expect(copy(wrapped).Unwrap).toBeUndefined();
  expect([copy(joined).message, copy(joined).errors]).toEqual([joined.message, undefined]);
  const { name, message, Query, stack } = copy(base);
  expect([name, message, Query, stack]).toEqual(["Error", "", undefined, base.stack]);
});
