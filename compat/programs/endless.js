// Prints for ever, in the way that its argument names. Its reader soon closes the pipe.

import process from "node:process";
import { errors, fmt, os, syscall } from "errorf";

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));
const ways = {
  Println: () => fmt.Println("a"),
  Write: () => os.Stdout.Write(Uint8Array.of(97, 10)),
  "process.stdout": () => fmt.Fprintln(process.stdout, "a"),
};
const [way, pace] = process.argv.slice(2);

if (pace === "listening") {
  process.stdout.on("error", (err) => process.exit(errors.Is(err, syscall.EPIPE) ? 7 : 1));
}
for (;;) {
  ways[way]();
  if (pace !== "busy") await pause();
}
