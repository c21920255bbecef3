import { errors, nil, Try, type error } from "errorf";
import { oneLine } from "./one-line.ts";

type Outcome = error | void;

/** Runs `main`. If it returns an error or throws, prints it and sets a non-zero exit code. */
export async function runMain(
  program: string,
  main: () => Outcome | Promise<Outcome>,
): Promise<void> {
  const [returned, thrown] = await Try(async () => main());
  const err = thrown ?? returned ?? nil;
  if (err === nil) return;

  const text = process.argv.includes("--verbose") ? errors.Report(err) : truncateLine(oneLine(err));
  process.exitCode ||= 1;
  await Promise.all([
    writeAndFlush(process.stdout, ""),
    writeAndFlush(process.stderr, `${program}: ${text}\n`),
  ]);
  // A logger may still be writing. This timer fires only if something keeps the process running.
  setTimeout(() => process.exit(), 1000).unref();
}

/** Keeps both ends of a long line. It starts with what was being done, and ends with the cause. */
function truncateLine(line: string): string {
  if (line.length <= 700) return line;
  return `${line.slice(0, 400)} ... ${line.slice(-200)} (cut short; use --verbose for more)`;
}

/** Waits until `text` and all before it is written, or the stream has failed. */
function writeAndFlush(stream: NodeJS.WriteStream, text: string): Promise<unknown> {
  return new Promise((resolve) => stream.on("error", resolve).write(text, resolve));
}
