import { deferring, errors, fmt, Must, panic, Try, withDefer } from "../../dist/node/index.js";
import { causes, some } from "../inputs.js";

const resources = some(() => ({ closeCount: 0 }));
const close = (i) => resources[i & 15].closeCount++;

function raise(err) {
  throw err;
}

function catchFrom(operation) {
  try {
    return operation();
  } catch (thrown) {
    return thrown;
  }
}

const deferTwice = (run) => (i) =>
  run((defer) => {
    defer(() => close(i));
    defer(() => close(i + 1));
    return i;
  });

/** Returns the operation of running `count` clean-ups that throw. */
const failCleanups = (count, run) => () =>
  catchFrom(() =>
    run((defer) => {
      for (let i = 0; i < count; i++) defer(() => raise(new Error("close failed")));
    }),
  );

function runWithStack(body) {
  using stack = new DisposableStack();
  return body((fn) => stack.defer(fn));
}

export const groups = {
  defer: () => ({
    "`using` with a `DisposableStack`"(i) {
      using stack = new DisposableStack();
      stack.defer(() => close(i));
      stack.defer(() => close(i + 1));
      return i;
    },
    "`deferring`": deferTwice(deferring),
    "`withDefer`": deferTwice(withDefer),
    "`deferring`, with `frame.err` assigned": (i) =>
      deferring((defer) => {
        defer(() => close(i));
        defer((frame) => (frame.err = errors.Join(frame.err, null)));
        return [i, null];
      }),
  }),
  deferDuringThrow: () => ({
    "`catch`, and a throw of `new Error`": (i) =>
      catchFrom(() => {
        const cause = catchFrom(() => raise(causes[i & 15]));
        throw new Error(`saving: ${cause.message}`, { cause });
      }),
    "`deferring`, with a wrap assigned": (i) =>
      catchFrom(() =>
        deferring((defer) => {
          defer((frame) => (frame.err = fmt.Errorf("saving: %w", frame.err)));
          throw causes[i & 15];
        }),
      ),
  }),
  failingCleanups: () => ({
    "`DisposableStack`, 3,000 that throw": { run: failCleanups(3000, runWithStack), batch: 1 },
    "`deferring`, 3,000 that throw": { run: failCleanups(3000, deferring), batch: 1 },
  }),
  try: () => ({
    "`try` and `catch`": (i) => [catchFrom(() => close(i)), null],
    "`Try`": (i) => Try(() => close(i)),
    "`Must` of `Try`": (i) => Must(Try(() => close(i))),
  }),
  panic: () => ({
    "a throw of `new Error`": (i) =>
      catchFrom(() => raise(new Error("a", { cause: causes[i & 15] }))),
    "`panic`": (i) => catchFrom(() => panic(causes[i & 15])),
    "`Must` of a failure": (i) => catchFrom(() => Must([null, causes[i & 15]])),
  }),
};
