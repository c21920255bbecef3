// Usage: npm run bench -- [a name in `others` below, or a group in cases/]...

import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { installLastRelease } from "../compat/release/build.js";
import { endless } from "./endless.js";
import { groups } from "./groups.js";
import { compiler } from "./compiler.js";
import { largeOperands } from "./large-operands.js";
import { lint } from "./lint.js";
import { load } from "./load.js";
import { payloads } from "./payloads.js";
import { scaling } from "./scaling.js";
import { size } from "./size.js";
import { speed } from "./speed.js";
import { here } from "./table.js";

const others = { payloads, load, size, scaling, largeOperands, endless, compiler, lint };
const all = [...Object.keys(groups), ...Object.keys(others)];
// Timing lint needs the install of compat and much memory, so it runs only when it is named.
const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : all.filter((name) => name !== "lint");
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) throw new Error(`bench: no ${unknown}; choose from ${all.join(", ")}`);

if (chosen.some((name) => name.startsWith("release"))) {
  const scratch = mkdtempSync(join(tmpdir(), "errorf-"));
  process.on("exit", () => rmSync(scratch, { recursive: true }));
  const { installed } = await installLastRelease(scratch);
  process.env.ERRORF_RELEASED = join(installed, "dist/esm/node.js");
  // A fresh copy, like the release's. V8 runs the one that the cases have already used up to 10% slower.
  for (const name of ["package.json", "dist"]) {
    cpSync(here(`../${name}`), join(scratch, "today", name), { recursive: true });
  }
  process.env.ERRORF_TODAY = join(scratch, "today/dist/node/index.js");
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) await (others[name] ?? speed)(name);
