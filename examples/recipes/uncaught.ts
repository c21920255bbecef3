import process from "node:process";
import { errors } from "errorf";

// With only the first event, Bun reports no rejection, and Node drops a rejected object's message.
for (const event of ["uncaughtException", "unhandledRejection"]) {
  process.on(event, (thrown) => {
    const report = errors.Report(thrown ?? `${event}: ${String(thrown)}`);
    process.stderr.write(`${report}\n`, () => process.exit(1));
  });
}
