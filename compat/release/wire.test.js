// Version 1 of the format, in both directions between today's package and the last release.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, inject, test } from "vitest";
import { installLastRelease } from "./build.js";

/** Loads the unit tests' table and trees, with "errorf" being the package installed in `app`. */
async function loadSide(app) {
  const contents = `
    export * from "./test/wire/app.ts";
    export * from "./test/wire/trees.ts";
    export { Join, Report } from "errorf/errors";
    export { sample } from "fast-check";
    export { version } from "errorf/package.json";
    export { NewCodec, Type } from "errorf/wire";`;
  const outfile = join(app, "wire-side.cjs");
  const stdin = { contents, resolveDir: "." };
  const external = ["errorf", "errorf/*"];
  buildSync({ stdin, outfile, external, bundle: true, platform: "node", tsconfigRaw: {} });
  const side = createRequire(import.meta.url)(outfile);
  return { ...side, trees: await side.sample(side.tree, { seed: 20, numRuns: 500 }) };
}

const now = await loadSide(inject("app"));
const release = await installLastRelease(inject("scratch"));
const then = await loadSide(release.app);
const { payloads } = JSON.parse(readFileSync("test/wire/version-1.json", "utf8"));
const ours = JSON.parse(readFileSync("package.json", "utf8")).version;
const copyJson = (payload) => JSON.parse(JSON.stringify(payload));
const relayPayload = (side, payload) => {
  const relay = side.NewCodec({}, { stacks: true });
  return copyJson(relay.Encode(relay.Decode(payload)));
};

describe(`with ${release.version}`, () => {
  test("the two sides are different packages", () => {
    expect([now.version, then.version]).toEqual([ours, expect.not.stringMatching(ours)]);
  });

  test("what the release writes gives today the answers that it gives there", () => {
    for (const maxBytes of [262_144, 600]) {
      for (const err of then.trees) {
        const payload = copyJson(then.NewCodec(then.table, { maxBytes }).Encode(err));
        const expected = then.inspectError(then.codec.Decode(payload));
        expect(now.inspectError(now.codec.Decode(payload))).toEqual(expected);
        expect(then.inspectError(then.codec.Decode(relayPayload(now, payload)))).toEqual(expected);
      }
    }
  });

  test("what is written today gives the sender's answers in the release, but for nil in lists", () => {
    const withoutNil = (it) =>
      it && { ...it, status: it.status.filter((item) => item !== null), next: withoutNil(it.next) };
    for (const err of now.trees) {
      const payload = copyJson(now.codec.Encode(err));
      expect(withoutNil(then.inspectError(then.codec.Decode(payload)))).toEqual(
        withoutNil(now.inspectError(err)),
      );
      expect(now.inspectError(now.codec.Decode(relayPayload(then, payload)))).toEqual(
        now.inspectError(err),
      );
    }
  });

  test("what is truncated today keeps every answer of Is in the release", () => {
    const small = now.NewCodec(now.table, { maxBytes: 600, stacks: true });
    for (const err of now.trees) {
      const decoded = then.codec.Decode(copyJson(small.Encode(err)));
      expect(then.listMatches(decoded)).toEqual(now.listMatches(err));
    }
  });

  test("the release opens a payload of 10,000 nodes", () => {
    const all = new AggregateError(Array(12_000).fill(now.ErrRetry), "all");
    const payload = now.NewCodec(now.table, { maxBytes: 1e6 }).Encode(all);
    expect(payload.nodes).toHaveLength(10_000);
    expect(then.codec.Decode(payload).errors[0]).toBe(then.ErrRetry);
  });

  test.each(Object.entries(payloads))("the release opens the stored payload %s", (_, payload) => {
    const err = then.codec.Decode(payload);
    const [{ message, blank }] = payload.nodes;
    expect(err.Error()).toBe(message);
    expect(err.message).toBe(blank ? "" : message);
    expect(then.listMatches(err)).toEqual(now.listMatches(now.codec.Decode(payload)));
  });

  test("details that give way to their field open in the release", () => {
    class Invalid extends Error {}
    const errors = Array.from({ length: 100 }, (_, i) => ({
      field: `rows.${i}.email`,
      message: `no address in row ${i}`,
    }));
    const [from, to] = [now, then].map((side) =>
      side.NewCodec({ i: side.Type(Invalid, ["errors"]) }, { maxBytes: 8000 }),
    );
    expect(
      to.Decode(copyJson(from.Encode(Object.assign(new Invalid(), { errors })))).errors,
    ).toEqual(errors);
  });

  test("non-finite numbers arrive in the release as null, and survive a relay by it", () => {
    const payload = copyJson(now.codec.Encode(new now.QueryError("q", [Infinity, NaN], null)));
    expect(then.codec.Decode(payload).Status).toEqual([null, null]);
    expect(now.codec.Decode(relayPayload(then, payload)).Status).toEqual([Infinity, NaN]);
  });

  test("a flattened batch opens in the release", () => {
    const failures = Array.from({ length: 800 }, (_, row) => new Error(`row ${row} is empty`));
    const batch = failures.reduce((err, failure) => now.Join(err, failure), null);
    const decoded = then.codec.Decode(copyJson(now.codec.Encode(batch)));
    expect(decoded.errors.map(String)).toEqual(failures.map(String));
  });

  test("causes and members that are not errors open in the release as text", () => {
    const err = Object.assign(new Error("invalid", { cause: { status: 404 } }), {
      errors: ["name is required", now.ErrRetry],
    });
    const decoded = then.codec.Decode(copyJson(now.codec.Encode(err)));
    expect(decoded.cause).toBe('{"status":404}');
    expect(decoded.errors).toEqual(["name is required", then.ErrRetry]);
  });
});

test("a data cause that a hook restores arrives whole, and keeps its row", () => {
  class Invalid extends Error {
    constructor(data) {
      super("invalid", { cause: data });
    }
  }
  const hooks = { encode: (err) => ({ data: err.cause }), decode: ({ data }) => new Invalid(data) };
  const createCodec = (side) => side.NewCodec({ invalid: side.Type(Invalid, hooks) });
  const payload = copyJson(createCodec(now).Encode(new Invalid({ id: 7 })));
  for (const side of [now, then])
    expect(createCodec(side).Decode(payload).cause).toEqual({ id: 7 });
  expect(now.Report(now.NewCodec().Decode(payload))).toBe('invalid\n{"id":7}');
});
