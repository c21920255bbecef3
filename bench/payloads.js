// The size of what travels, and the time of a round trip of large trees.

import { errors, fmt, io } from "../dist/node/index.js";
import { NewCodec } from "../dist/node/wire/index.js";
import { createChains, createSerializers } from "./cases/wire.js";
import { printTable, summary } from "./table.js";

const codec = NewCodec({});
const serializers = createSerializers();
const roundCount = 15;

/** Returns the microseconds of one call of `operation`, averaged over `callCount` calls. */
function measureMicros(operation, callCount) {
  const start = performance.now();
  for (let i = 0; i < callCount; i++) operation();
  return ((performance.now() - start) * 1000) / callCount;
}

function formatTimePerError(errorCount, operation) {
  const callCount = Math.ceil(10_000 / errorCount);
  const times = Array.from(
    { length: roundCount },
    () => measureMicros(operation, callCount) / errorCount,
  );
  return `${summary(times)} µs`;
}

function printSizes() {
  console.log("\npayloads: bytes of JSON for three wraps, and whether Is holds after");
  for (const [name, [send, receive]] of Object.entries(serializers)) {
    const text = send(createChains()[0]);
    console.log(`  ${name.padEnd(24)}${text.length}, ${errors.Is(receive(text), io.EOF)}`);
  }
}

function printChainTimes() {
  console.log("payloads: time for each error of a chain");
  for (const count of [10, 100, 1000, 10_000]) {
    let err = io.EOF;
    for (let i = 1; i < count; i++) err = new Error("link", { cause: err });
    const nodes = Array.from({ length: count }, (_, i) => ({ message: "link", cause: i + 1 }));
    delete nodes.at(-1).cause;
    const encode = formatTimePerError(count, () => codec.Encode(err));
    const decode = formatTimePerError(count, () => codec.Decode({ errorf: 1, nodes }));
    console.log(`  ${String(count).padEnd(24)}Encode ${encode}, Decode ${decode}`);
  }
}

/**
 * Times a batch of `count` wrapped failures. superjson drops the members of an `AggregateError`, so
 * only serialize-error does the same work. At 10,000 errorf truncates, and serialize-error does not.
 */
function printBatchTimes(count) {
  const failures = Array.from({ length: count }, (_, row) =>
    fmt.Errorf("row %d: %w", row, errors.New("empty")),
  );
  const flat = errors.Join(...failures);
  const looped = failures.reduce((err, failure) => errors.Join(err, failure), null);
  const cases = [
    ["serialize-error", serializers["serialize-error"], flat],
    ["errorf, one Join", serializers.errorf, flat],
    ["errorf, Join in a loop", serializers.errorf, looped],
  ];
  const times = Object.fromEntries(cases.map(([name]) => [name, []]));
  for (let round = 0; round < roundCount; round++) {
    for (const [name, [send, receive], err] of cases) {
      times[name].push(measureMicros(() => receive(send(err)), Math.ceil(2000 / count)));
    }
  }
  printTable(`round trip of ${count} failures, µs`, times);
}

export function payloads() {
  printSizes();
  printChainTimes();
  for (const count of [20, 1000, 10_000]) printBatchTimes(count);
}
