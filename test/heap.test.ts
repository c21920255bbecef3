// Visited errors must not be kept alive: a million of them do not fit in this heap.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, inject, test } from "vitest";

test.each([
  ["Is", "createNode()", "errors.Is(createNode(), io.EOF)"],
  ["Report", "createNode()", "errors.Report(createNode())"],
  ["Is, of native errors", "null", "errors.Is(new EndlessError(), io.EOF)"],
  ["Report of native errors", "null", "errors.Report(new EndlessError())"],
  ["Report of a list", "[createLeaf(), createNode()]", "errors.Report(createNode())"],
])("%s refuses an endless Unwrap within a 256 MB heap", async (_, wrapped, call) => {
  const program = `
    import { errors, io, Try } from "errorf";
    const createLeaf = () => ({ Error: () => "leaf", payload: Array(100).fill(0) });
    const createNode = () => ({ ...createLeaf(), Unwrap: () => ${wrapped} });
    class EndlessError extends Error {
      message = "again";
      Unwrap() {
        return new EndlessError();
      }
    }
    console.log(String(Try(() => ${call})));`;
  const args = ["--max-old-space-size=256", "--input-type=module", "--eval", program];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: inject("project") });
  expect(stdout).toContain("tree exceeds the limit of 1,000,000 errors");
});
