import { readFile } from "node:fs/promises";
import { isMainThread, workerData } from "node:worker_threads";
import { errors, fmt, fs } from "errorf";
import { answerParent, runThread } from "./threads.ts";

if (isMainThread) {
  const [, err] = await runThread<string>(new URL(import.meta.url), "missing.txt");
  fmt.Println(errors.Is(err, fs.ErrNotExist));
} else {
  await answerParent(() => readFile(workerData as string, "utf8"));
}
// Output:
// true
