// Provokes the same failures in Go and in each runtime, and compares what Is and As say of them.

import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { engines } from "../engines.js";
import { differences } from "./failures/differences.js";
import { startHttp2Server } from "./failures/http2-server.js";
import { stage } from "./failures/stage.js";

/** The servers are in this process, so the programs must not block it. */
async function output(cwd, [command, ...args], input = "") {
  const running = promisify(execFile)(command, args, {
    cwd,
    env: { ...process.env, ...http2.env },
  });
  running.child.stdin.end(input);
  return JSON.parse((await running).stdout);
}

let folder, close, http2, go, observed;
beforeAll(async () => {
  let addresses;
  ({ folder, addresses, close } = await stage());
  http2 = await startHttp2Server(folder);
  addresses.push(http2.address);
  const request = JSON.stringify(["failures", folder, ...addresses]);
  go = JSON.parse(await output("conformance/oracle", ["go", "run", "."], request));
  const program = join(inject("app"), "failures/main.js");
  const runs = Object.entries(engines).map(async ([engine, command]) => {
    const rows = await output(folder, [...command, program, ...addresses]);
    return rows.map((row) => ({ ...row, engine, way: `${engine} ${row.way}` }));
  });
  observed = (await Promise.all(runs)).flat();
});
afterAll(() => {
  http2.close();
  close();
});

const differenceFor = (row) =>
  differences.find(([failure, way]) => failure.test(row.failure) && way.test(row.way));

test.each(Object.keys(engines))("%s gives Go's answers, but for the differences", (engine) => {
  const rows = observed.filter((row) => row.engine === engine);
  expect(new Set(rows.map((row) => row.failure))).toEqual(new Set(Object.keys(go)));
  for (const row of rows) {
    const [, , lost = [], gained = []] = differenceFor(row) ?? [];
    const kept = go[row.failure].filter((fact) => !lost.some((pattern) => pattern.test(fact)));
    const facts = row.facts.map((fact) => fact.replace(folder, "<folder>"));
    expect
      .soft(facts.sort(), `${row.failure}, ${row.way}: ${row.shape}`)
      .toEqual([...kept, ...gained].sort());
  }
  const same = rows.filter((row) => !differenceFor(row)).length;
  console.log(`${engine}: ${same} of ${rows.length} ways to fail give all of Go's answers`);
});

test("each gives the same answers after a trip across the wire", () => {
  for (const { failure, way, facts, decoded, shape } of observed) {
    expect.soft(decoded, `${failure}, ${way}: ${shape}`).toEqual(facts);
  }
});

test("each listed difference occurs", () => {
  const used = new Set(observed.map(differenceFor));
  expect(differences.filter((row) => !used.has(row))).toEqual([]);
});
