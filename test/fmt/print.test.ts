import { fmt, nil } from "errorf";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.restoreAllMocks();
});

test("the Fprint family writes once, and counts UTF-8 bytes", () => {
  const written = [];
  const writer = { write: (text) => written.push(text) };
  const results = [
    fmt.Fprintf(writer, "%s", "é😀"),
    fmt.Fprint(writer, 1, 2),
    fmt.Fprintln(writer),
  ];
  expect(written).toEqual(["é😀", "1 2", "\n"]);
  expect(results).toEqual([
    [6, nil],
    [3, nil],
    [1, nil],
  ]);
});

test("what the writer throws is returned", () => {
  const [n, err] = fmt.Fprint({ write: () => JSON.parse("{") }, "a");
  expect([n, err.name]).toEqual([0, "SyntaxError"]);
});

test("a writer without write is refused", () => {
  expect(() => fmt.Fprintf("%d", 1)).toThrow(
    "fmt: writer must have a write(text) or Write(bytes) method, got string",
  );
});

test("the Print family writes to standard output", () => {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  fmt.Printf("%d", 1);
  fmt.Print("a", 2);
  fmt.Println("b", 3);
  expect(write.mock.calls.map(([text]) => text)).toEqual(["1", "a2", "b 3\n"]);
});

test("a Write that throws gives its error, and one that returns no pair is refused", () => {
  expect(fmt.Fprint({ Write: () => JSON.parse("{") }, "a")[1].name).toBe("SyntaxError");
  expect(() => fmt.Fprint({ Write: async () => [1, nil] }, "a")).toThrow(
    "fmt: writer.Write must return [n, err], got Promise",
  );
});
