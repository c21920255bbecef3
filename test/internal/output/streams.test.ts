import { Writable } from "node:stream";
import { fmt, nil, os } from "errorf";
import { afterEach, describe, expect, test, vi } from "vitest";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test("without standard output, the console gets whole lines and then the rest", async () => {
  const log = vi.spyOn(console, "log").mockReturnValue();
  vi.stubGlobal("process", undefined);
  fmt.Print("a");
  fmt.Print("b\nc");
  vi.unstubAllGlobals();
  expect(log.mock.calls).toEqual([["ab"]]);
  await Promise.resolve();
  expect(log.mock.calls).toEqual([["ab"], ["c"]]);
});

test.each([
  ["Stdout", "stdout", "log"],
  ["Stderr", "stderr", "error"],
])("os.%s is the stream, or else the console", (name, stream, method) => {
  const write = vi.spyOn(process[stream], "write").mockReturnValue(true);
  const log = vi.spyOn(console, method).mockReturnValue();
  const bytes = Uint8Array.of(0xc3, 0xa9, 10);
  const print = () => [fmt.Fprintln(os[name], "a"), os[name].Write(bytes)];
  expect(print()).toEqual([
    [2, nil],
    [3, nil],
  ]);
  vi.stubGlobal("process", undefined);
  print();
  vi.unstubAllGlobals();
  expect(write.mock.calls.map(([data]) => data)).toEqual(["a\n", bytes]);
  expect(log.mock.calls).toEqual([["a"], ["é"]]);
});

test("the caller may reuse its bytes once Write has returned", () => {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const bytes = Uint8Array.of(97);
  os.Stdout.Write(bytes);
  bytes[0] = 98;
  expect([...write.mock.calls[0][0]]).toEqual([97]);
});

// compat/runtimes/engines.test.js does the same with a real pipe and a real full device.
describe("when standard output fails", () => {
  /** Runs `print` with an output that fails with `code`, at once or a moment later. */
  async function runWithFailingStdout(code, late, print) {
    const failure = Object.assign(new Error("write"), { code });
    const write = (data, encoding, done) => (late ? setImmediate(done, failure) : done(failure));
    const stdout = new Writable({ write });
    const exit = vi.spyOn(process, "exit").mockReturnValue();
    vi.spyOn(process, "stdout", "get").mockReturnValue(stdout);
    // Without a listener of the library's, this event would fail the test as an uncaught error.
    const closed = new Promise((resolve) => stdout.on("close", resolve));
    const [, err] = print(stdout);
    const exitedAtOnce = exit.mock.calls.length > 0;
    await closed;
    return { code: err?.code, exitedAtOnce, status: exit.mock.calls[0]?.[0] };
  }
  const print = () => fmt.Println("a");

  test.each([
    ["a full device is returned", "ENOSPC", false, print, { code: "ENOSPC", exitedAtOnce: false }],
    ["a late failure does not end the program", "ENOSPC", true, print, { exitedAtOnce: false }],
    [
      "a closed pipe exits with status 141",
      "EPIPE",
      false,
      print,
      { code: "EPIPE", exitedAtOnce: true, status: 141 },
    ],
    [
      "a closed pipe that is reported late exits",
      "EPIPE",
      true,
      print,
      { exitedAtOnce: false, status: 141 },
    ],
    [
      "a closed pipe exits through Fprint",
      "EPIPE",
      false,
      (out) => (fmt.Fprint(out, "a"), out.on("error", Object), []),
      { exitedAtOnce: true, status: 141 },
    ],
    [
      "a closed pipe with an error listener does not exit",
      "EPIPE",
      false,
      (out) => (out.on("error", Object), print()),
      { code: "EPIPE", exitedAtOnce: false },
    ],
    [
      "a closed pipe that is not a standard stream does not exit",
      "EPIPE",
      false,
      (out) => (
        fmt.Fprint({ write() {}, errored: { code: "EPIPE" }, listenerCount: () => 0 }, "a"),
        out.destroy(),
        []
      ),
      { exitedAtOnce: false },
    ],
  ])("%s", async (_, code, late, act, expected) =>
    expect(await runWithFailingStdout(code, late, act)).toEqual(expected),
  );
});
