// Standard output and standard error where there are such streams, and otherwise the console.

import { createConsoleWriter } from "./console.ts";
import { decodeUtf8 } from "./utf8.ts";

type StreamError = Error & { code?: unknown };

interface Stream {
  write?: (data: string | Uint8Array, done: (failure?: StreamError | null) => void) => unknown;
  errored?: StreamError | null;
  listenerCount?: (event: string) => number;
  once?: (event: string, listener: () => void) => unknown;
}

interface Host {
  process?: Partial<Record<"stdout" | "stderr", Stream>> & { exit(status: number): never };
}

/** Writes text or UTF-8. Throws if the stream reports a failure during the call. */
export interface Output {
  write(data: string | Uint8Array): void;
}

export const stdout: Output = /* @__PURE__ */ createStandardOutput("stdout", "log");
export const stderr: Output = /* @__PURE__ */ createStandardOutput("stderr", "error");

function createStandardOutput(name: "stdout" | "stderr", method: "log" | "error"): Output {
  const writeToConsole = createConsoleWriter(method);
  return {
    write(data) {
      const stream = (globalThis as unknown as Host).process?.[name];
      if (typeof stream?.write !== "function") {
        writeToConsole(typeof data === "string" ? data : decodeUtf8(data));
        return;
      }
      stream.write(data, (failure) => {
        if (!failure || stream.listenerCount?.("error") !== 0) return;
        exitIfClosed(stream, failure);
        // An "error" event follows, which would end the process if nothing listened.
        stream.once?.("error", () => undefined);
      });
      exitIfClosed(stream);
      if (stream.errored) throw stream.errored;
    },
  };
}

/**
 * Exits if `writer` is a standard stream whose pipe is closed, as after `| head -1`. The exit status
 * is that of a Go program, which SIGPIPE terminates there. Does nothing if the stream has an "error"
 * listener.
 */
export function exitIfClosed(writer: object, failure?: StreamError): void {
  const stream: Stream = writer;
  if ((failure ?? stream.errored)?.code !== "EPIPE") return;
  const { process } = globalThis as unknown as Host;
  const isStandard = stream === process?.stdout || stream === process?.stderr;
  if (isStandard && stream.listenerCount?.("error") === 0) process.exit(141);
}
