import * as wire from "errorf/wire";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { codec, send, table } from "./app.ts";
import { inspectError, listMatches, tree } from "./trees.ts";

test("message, Unwrap, Is and As agree before and after, directly and through a relay", async () => {
  const relay = wire.NewCodec({});
  const checkAgreement = (err) => {
    const before = inspectError(err);
    const decoded = send(err);
    expect(inspectError(decoded)).toEqual(before);
    expect(decoded.message).toBe(err.message ?? before.message);
    expect(inspectError(send(decoded))).toEqual(before);
    const relayed = send(err, codec, relay);
    expect(inspectError(send(relayed, relay, codec))).toEqual(before);
    expect(JSON.stringify(codec.Encode(err))).not.toContain("hunter2");
  };
  await fc.assert(fc.property(tree, checkAgreement), { seed: 11, numRuns: 200 });
});

test("under any maxBytes a payload fits, opens, and keeps every answer of Is", async () => {
  const checkFit = (err, maxBytes, stacks) => {
    const small = wire.NewCodec(table, { maxBytes, stacks });
    const payload = small.Encode(err);
    expect(Buffer.byteLength(JSON.stringify(payload))).toBeLessThanOrEqual(maxBytes);
    expect(JSON.stringify(payload)).not.toMatch(/\\ud[89a-f]/);
    expect(listMatches(small.Decode(payload))).toEqual(listMatches(err));
    const whole = JSON.stringify(wire.NewCodec(table, { stacks }).Encode(err));
    const isWhole = JSON.stringify(payload) === whole;
    expect(isWhole).toBe(Buffer.byteLength(whole) <= maxBytes);
    expect(payload.nodes.some((node) => node.lost)).toBe(!isWhole);
  };
  const property = fc.property(tree, fc.integer({ min: 300, max: 1500 }), fc.boolean(), checkFit);
  await fc.assert(property, { seed: 12, numRuns: 200 });
});
