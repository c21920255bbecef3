import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { fmt, nil, Try, type Result } from "errorf";

/** Runs a program and returns its output. Kills it when `signal` aborts. */
export async function outputOf(
  signal: AbortSignal,
  file: string,
  args: string[],
): Promise<Result<string>> {
  const [output, err] = await Try(async () => {
    const running = promisify(execFile)(file, args, { signal });
    // On an abort, execFile sends only SIGTERM, whatever its killSignal option says.
    return running.finally(() => running.child.kill("SIGKILL"));
  });
  return err === nil ? [output.stdout, nil] : [nil, fmt.Errorf("run %s: %w", file, err)];
}
