import { errors, fmt, io, panic, Try, withDefer } from "../dist/node/index.js";
import { median, summary } from "./table.js";

const steps = {
  wraps: (err, i) => fmt.Errorf("layer %d: %w", i, err),
  joins: (err) => errors.Join(err, io.EOF),
};

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Builds a tree, searches all of it and reads its message. Returns the cost of each error. */
function cost(step, count) {
  const before = heapUsed();
  const start = performance.now();
  let err = io.EOF;
  for (let i = 0; i < count; i++) err = step(err, i);
  if (errors.Is(err, io.ErrClosedPipe) || !err.message.endsWith("EOF"))
    throw new Error("wrong result");
  const time = performance.now() - start;
  const bytes = heapUsed() - before;
  // Using `err` keeps it alive until the heap has been measured.
  return err && { micros: (time * 1000) / count, bytes: bytes / count };
}

/** Returns the milliseconds that it takes to recover a panic with a chain, and to panic again. */
function panicAgain(step, count) {
  let err = io.EOF;
  for (let i = 0; i < count; i++) err = step(err, i);
  const start = performance.now();
  Try(() =>
    withDefer((defer) => {
      defer((frame) => frame.recover() && panic("failed"));
      panic(err);
    }),
  );
  return performance.now() - start;
}

function printHeapKept(what, work) {
  const before = heapUsed();
  work();
  console.log(`  heap kept after ${what}: ${((heapUsed() - before) / 1000).toFixed(0)} kB`);
}

export function scaling() {
  console.log("\nscaling: cost of each error");
  for (const [name, step] of Object.entries(steps)) {
    for (const count of [10_000, 100_000, 400_000]) {
      const runs = Array.from({ length: 7 }, () => cost(step, count));
      const [micros, bytes] = ["micros", "bytes"].map((key) => runs.map((run) => run[key]));
      const label = `${count} ${name}`.padEnd(24);
      console.log(`  ${label}${summary(micros)} µs, ${median(bytes).toFixed(0)} bytes`);
    }
  }
  for (const [name, step] of Object.entries(steps)) {
    for (const count of [100, 10_000]) {
      const runs = Array.from({ length: 7 }, () => 1000 * panicAgain(step, count));
      console.log(`  a panic after recovering ${count} ${name}: ${summary(runs)} µs`);
    }
  }
  printHeapKept("1,500 formats sliced from texts of 200 kB", () => {
    for (let i = 0; i < 1500; i++) fmt.Errorf(`${i} `.padEnd(200_000, "x").slice(0, 40));
  });
  printHeapKept("1,000,000 distinct formats", () => {
    for (let i = 0; i < 1_000_000; i++) fmt.Sprintf(`format ${i}: %d`, i);
  });
}
