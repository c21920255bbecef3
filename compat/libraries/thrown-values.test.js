// Clones, and the failures that real libraries return or throw as plain objects.

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PostgrestClient } from "@supabase/postgrest-js";
import { data } from "react-router";
import { expect, inject, onTestFinished, test } from "vitest";
import { run } from "../../test/support/consumer.ts";
import { thrownBy } from "../../test/support/errors.ts";
import { engines } from "../engines.js";

const { deferring, errors, fmt, Must, nil } = await import(
  pathToFileURL(join(inject("app"), "library.js")).href
);

test.each(Object.keys(engines).filter((name) => name.startsWith("Node")))(
  "on %s, a clone is searched, printed, reported and sent as its original is",
  (engine) => {
    const rows = JSON.parse(run(inject("app"), engines[engine][0], "clones.js"));
    expect(rows.length).toBeGreaterThan(20);
    for (const { cloner, kind, original, clone } of rows) {
      // cloneDeep goes through structuredClone, which gives a plain Error without a list's members.
      const [want, got] = [original, clone].map((it) => (cloner === "cloneDeep" ? it.sent : it));
      expect.soft(got, `${cloner} of ${kind}`).toEqual(want);
    }
  },
);

test("the object that Supabase's client returns is a failure to deferring and Must", async () => {
  const body = { code: "23505", details: null, hint: null, message: "duplicate sku" };
  const server = createServer((_, response) => response.writeHead(409).end(JSON.stringify(body)));
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = new PostgrestClient(`http://127.0.0.1:${server.address().port}`);
  const ErrDuplicate = errors.Sentinel("duplicate key", (err) => err.code === "23505");

  let seen;
  const result = await deferring(async (defer) => {
    defer((frame) => (seen = frame.err));
    const { data, error } = await client.from("items").insert({ sku: 1 });
    return [data, error];
  });
  expect(result).toEqual([nil, body]);
  for (const err of [seen, thrownBy(() => Must(result))]) {
    expect([err.message, errors.Is(err, ErrDuplicate)]).toEqual(["duplicate sku", true]);
  }
});

test("%w of what React Router throws shows no cookie", () => {
  const thrown = data("signed out", { status: 401, headers: { "Set-Cookie": "id=secret" } });
  const report = errors.Report(fmt.Errorf("loading: %w", thrown));
  expect(report).toContain("signed out");
  expect(report).not.toContain("secret");
});
