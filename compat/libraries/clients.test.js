// The failures of real SDKs, drivers and tools: what they mean, and how they are reported.

import { execFile } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import { afterAll, describe, expect, inject, test } from "vitest";
import { stage } from "../runtimes/failures/stage.js";
import { browsers, chromiumPath, openPage } from "../page.js";
import { startPostgres, startRedis } from "../servers.js";

const app = inject("app");
const [{ folder, addresses, close }, redis, postgres] = await Promise.all([
  stage(),
  startRedis(),
  startPostgres(),
]);
afterAll(() => Promise.all([close(), redis.stop(), postgres.stop()]));
const [open, shut] = addresses;

async function observe(program) {
  const servers = JSON.stringify({ open, shut, redis: redis.address, postgres: postgres.address });
  // With no other settings, no client finds a proxy or a credential.
  const env = { PATH: process.env.PATH, HOME: folder, CHROMIUM: chromiumPath(), FORCE_COLOR: "1" };
  const options = { cwd: folder, env, maxBuffer: Infinity };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [join(app, "clients", program), servers],
    options,
  );
  return JSON.parse(stdout);
}

cpSync("examples/recipes/translate.ts", join(app, "translate.ts"));
const classifications = await observe("classification.js");
const reports = await observe("reports.js");

describe("what a failure means", () => {
  const deadline = "DeadlineExceeded Timeout";
  const expectedMatches = [
    [/refused$/, "ECONNREFUSED"],
    [/^S3, (reset|hung up)/, "ECONNRESET"],
    [/^S3, its timeout/, "DeadlineExceeded ETIMEDOUT Timeout"],
    [/^superagent, its deadline/, "DeadlineExceeded ECONNABORTED Timeout"],
    [/^(S3|openai), a deadline|^p-timeout|^translated/, deadline],
    [/its timeout/, "Timeout"],
    // anthropic's error has no cause, so a deadline is indistinguishable from an abort.
    [/aborted|^anthropic, a deadline/, "Canceled"],
  ];

  test.each(Object.entries(classifications))("%s", (name, { facts, decoded, report }) => {
    const [, expected = ""] = expectedMatches.find(([pattern]) => pattern.test(name)) ?? [];
    expect([facts, decoded], report).toEqual([expected, expected]);
  });

  test("a translated error keeps the original", () => {
    expect(classifications["translated: ioredis"].report).toContain("└─ Command timed out");
  });

  test("a thrown response gives its status and body, and no token", () => {
    const { report, payload } = classifications["axios, only the response"];
    expect(report).toMatch(/"status":401.*"expired"/);
    expect(report + payload).not.toContain("Bearer");
  });

  test.each(browsers)("in %s", async (browser) => {
    const page = await openPage(browser);
    const found = await page.evaluate(
      `import("/failures/browser.js").then((it) => it.observe("${open}", "${shut}"))`,
    );
    const expected = {
      refused: "net.Error",
      deadline: "DeadlineExceeded net.Error",
      aborted: "Canceled",
      "a closed stream": "ErrClosedPipe",
      "a closing stream": "ErrClosedPipe",
      "a bad URL": "",
      "a missing module": "",
    };
    expect(found).toEqual({ direct: expected, decoded: expected });
  });
});

describe.each(Object.entries(reports))("the report of %s", (_, both) => {
  test.each(Object.entries(both))(
    "%s, has all that util.inspect shows",
    (_, { report, inspected, messages }) => {
      const shown = stripVTControlCharacters(inspected);
      const places =
        shown.match(/clients\/\w+\.js:\d+:\d+|broken\.cjs:\d+|unlinked\.mjs:\d+/g) ?? [];
      // A wrapper's message is split where it quotes its cause.
      const pieces = messages
        .flatMap((text) => stripVTControlCharacters(text).split(/\n|: /))
        .map((piece) => piece.trim());
      const expected = [...places, ...pieces.filter((piece) => piece && shown.includes(piece))];
      expect(expected).not.toEqual([]);
      expect(
        expected.filter((piece) => !report.includes(piece)),
        report,
      ).toEqual([]);
      expect(report).not.toMatch(/\\u001b|^ +at .*(errorf\/dist|node:internal)/m);
    },
  );
});

test("there are at least 25 reports", () => {
  expect(Object.keys(reports).length).toBeGreaterThanOrEqual(25);
  if (process.env.REPORTS)
    writeFileSync(
      process.env.REPORTS,
      Object.values(reports)
        .map(({ wrapped }) => wrapped.report)
        .join("\n\n"),
    );
});
