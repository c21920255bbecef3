import { formatArgument } from "../../internal/output/format-argument.ts";
import { From } from "../../errors/index.ts";
import { stderr, stdout, type Output } from "../../internal/output/streams.ts";
import type { error } from "../../internal/protocol/types.ts";

// This is a type alias, because users' declaration files would have to import an interface by name.
type File = typeof Stdout;

function createFile(output: Output): File {
  return {
    write(text) {
      output.write(text);
    },
    Write(bytes) {
      if (!ArrayBuffer.isView(bytes))
        throw new TypeError(
          `os.File.Write: bytes must be a Uint8Array, got ${formatArgument(bytes)}`,
        );
      try {
        // Go lets the caller reuse its bytes at once, and a stream may retain them.
        output.write(Uint8Array.from(bytes));
      } catch (thrown) {
        return [0, From(thrown)];
      }
      return [bytes.length, null];
    },
  };
}

/** Standard output, for the `fmt.Fprint` family. It falls back to `console.log`. */
export const Stdout: {
  /** Writes text, as a Node stream does. */
  write(text: string): void;
  /** Writes bytes, as Go's `io.Writer` does. */
  Write(bytes: Uint8Array): readonly [n: number, err: error];
} = /* @__PURE__ */ createFile(stdout);

/** Standard error, for the `fmt.Fprint` family. It falls back to `console.error`. */
export const Stderr: File = /* @__PURE__ */ createFile(stderr);
