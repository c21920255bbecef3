import { errors, fmt, io, os, sql } from "errorf";
import * as wire from "errorf/wire";
import { describe, expect, test } from "vitest";
import { repeat, revokedProxy } from "../../support/errors.ts";
import { codec, ErrRetry, QueryError, QuotaError, table } from "../app.ts";

describe("Encode", () => {
  /** Checks the limits, and returns what the receiver gets. */
  function checkRoundTrip(err, maxBytes = 262_144, by = wire.NewCodec(table, { maxBytes })) {
    const payload = by.Encode(err);
    expect(payload.nodes.length).toBeLessThanOrEqual(10_000);
    expect(Buffer.byteLength(JSON.stringify(payload))).toBeLessThanOrEqual(maxBytes);
    const decoded = by.Decode(payload);
    expect(errors.Is(decoded, wire.ErrMalformed)).toBe(false);
    return decoded;
  }
  const wrapError = (cause) => new Error("link", { cause });
  const hasPlaceholder = (err) =>
    [...errors.All(err)].some((e) => e.message.includes("did not fit"));

  test("writes 10,000 nodes whole, and no more", () => {
    const largeCodec = wire.NewCodec({}, { maxBytes: 1e6 });
    const [whole, cut] = [9999, 10_000].map(
      (n) => largeCodec.Encode(repeat(n, io.EOF, wrapError)).nodes,
    );
    expect([whole.length, whole.at(-1).sentinel]).toEqual([10_000, "io.EOF"]);
    expect(cut.length).toBeLessThanOrEqual(10_000);
    expect(cut.at(-1)).toMatchObject({ is: ["io.EOF"], lost: ["errors"] });
  });

  test.each([
    ["a long chain", () => repeat(5000, io.EOF, wrapError)],
    ["20,000 wraps", () => repeat(20_000, io.EOF, (err) => fmt.Errorf("w: %w", err))],
    ["a wide list", () => errors.Join(...Array(8000).fill(ErrRetry), io.EOF)],
    ["a comb", () => repeat(4000, io.EOF, (err) => new AggregateError([err, ErrRetry], "c"))],
    ["shared errors", () => repeat(80, io.EOF, (err) => new AggregateError([err, err], "d"))],
    ["wrappers without a message", () => repeat(8000, io.EOF, (cause) => Error("", { cause }))],
    [
      "a huge code",
      () => wrapError(Object.assign(wrapError(io.EOF), { code: "x".repeat(300_000) })),
    ],
  ])("truncates %s, says so, and keeps Is", (_, make) => {
    const decoded = checkRoundTrip(make(), 50_000);
    expect([hasPlaceholder(decoded), errors.Is(decoded, io.EOF)]).toEqual([true, true]);
    expect(errors.Is(decoded, sql.ErrNoRows)).toBe(false);
  });

  test("keeps both ends of a huge message, and the small siblings of a huge error", () => {
    const huge = errors.New(`start${"x".repeat(1e6)}end`);
    expect(checkRoundTrip(huge).message).toMatch(/^startx+ … x+end$/);
    const unfit = Object.assign(new Error(huge.message), { code: huge.message });
    expect(checkRoundTrip(unfit).message).toMatch(
      /^startx+ … x+end \(wire: the rest did not fit\)$/,
    );
    expect(checkRoundTrip(new AggregateError([huge, io.EOF], "both")).errors[1]).toBe(io.EOF);
  });

  test("what is omitted from a field does not count for Is", () => {
    const decoded = checkRoundTrip(
      new QueryError("q", repeat(200, os.ErrClosed, wrapError), io.EOF),
      2000,
    );
    expect([hasPlaceholder(decoded.Status), errors.Is(decoded.Status, os.ErrClosed)]).toEqual([
      true,
      true,
    ]);
    expect(errors.Is(decoded, os.ErrClosed)).toBe(false);
  });

  test("fits the smallest maxBytes", () => {
    const tiny = wire.NewCodec(table, { maxBytes: 100 });
    const payload = tiny.Encode(errors.Join(ErrRetry, io.EOF, sql.ErrNoRows, sql.ErrTxDone));
    expect(JSON.stringify(payload).length).toBeLessThanOrEqual(100);
  });

  test("breaks a cycle", () => {
    const inner = new AggregateError([io.EOF], "inner");
    inner.errors.push(wrapError(inner));
    const { nodes } = codec.Encode(inner);
    expect(nodes.map((node) => node.message)).toEqual(["inner", "EOF", "link"]);
    expect(nodes.map((node) => node.lost)).toEqual([undefined, undefined, ["errors"]]);
  });

  test("says that an Unwrap never ends", () => {
    const endless = { name: "Error", Error: () => "more", Unwrap: () => ({ ...endless }) };
    expect(wire.NewCodec().Encode(endless).nodes.at(-1).message).toContain(
      "limit of 1,000,000 errors",
    );
  });

  const fail = () => {
    throw new Error("broken");
  };
  const keys = ["message", "name", "code", "stack", "cause", "errors", "syscall", "Query", "Error"];
  test.each([...keys, "Unwrap", "Is", "As", "Timeout", "Temporary"])(
    "survives a broken %s",
    (key) => {
      const withStacks = wire.NewCodec(table, { stacks: true });
      for (const descriptor of [{ get: fail }, { value: fail }]) {
        const broken = Object.defineProperty(new QueryError("q", 1, null), key, descriptor);
        const decoded = checkRoundTrip(
          new AggregateError([broken, io.EOF], "both"),
          undefined,
          withStacks,
        );
        expect(decoded.errors[0]).toBeInstanceOf(QueryError);
        expect(errors.Is(decoded, io.EOF)).toBe(true);
      }
    },
  );

  test("survives a broken hook and hostile proxies", () => {
    const broken = wire.NewCodec({ q: wire.Type(QuotaError, { encode: fail, decode: fail }) });
    expect(checkRoundTrip(new QuotaError(1n), undefined, broken).message).toBe("over 1");
    expect(broken.Encode(new QuotaError(1n)).nodes[0].lost).toEqual(["fields"]);
    for (const err of [revokedProxy(), new Proxy(wrapError(), { get: fail, has: fail })]) {
      expect(checkRoundTrip(err)).toBeInstanceOf(Error);
      expect(checkRoundTrip(repeat(150, err, wrapError), 2000).message).toBe("link");
    }
  });
});
