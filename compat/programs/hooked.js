// Usage: hooked.js <a way to hook stacks>. Prints what stacks.js observes under it.

import process from "node:process";

const hooks = {
  none() {},
  own() {
    Error.prepareStackTrace = (err, frames) => [String(err), ...frames].join("\n    at ");
  },
  // It installs a hook that hands on to the one before.
  babel: async () => (await import("@babel/core")).transformSync("", { plugins: [() => ({})] }),
  async ses() {
    await import("ses");
    globalThis.lockdown({ errorTaming: "unsafe", stackFiltering: "verbose", reporting: "none" });
  },
};
await hooks[process.argv[2]]();
const { observeStacks } = await import("./stacks.js");
process.stdout.write(JSON.stringify(observeStacks()));
