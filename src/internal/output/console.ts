// The console, as a substitute for the standard streams.

interface Host {
  console: Record<"log" | "error", (line: string) => void>;
}

/**
 * Returns a function that writes text to the console. The console ends a line at every call, so a
 * partial line is buffered until its newline is written, or until the next microtask.
 */
export function createConsoleWriter(method: "log" | "error"): (text: string) => void {
  let partialLine = "";
  function flushPartialLine(): void {
    if (partialLine !== "") write("\n");
  }
  function write(text: string): void {
    const buffered = partialLine + text;
    const end = buffered.lastIndexOf("\n");
    partialLine = buffered.slice(end + 1);
    // As the only argument, the line is not read as a format.
    if (end >= 0) (globalThis as unknown as Host).console[method](buffered.slice(0, end));
    if (partialLine !== "") void Promise.resolve().then(flushPartialLine);
  }
  return write;
}
