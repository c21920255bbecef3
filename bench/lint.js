// Times the lint plugin on other packages' sources. It needs `npm ci --prefix compat`.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { copyOutsideCode } from "../compat/lint/projects.js";
import { installLastRelease } from "../compat/release/build.js";
import { here } from "./table.js";

export async function lint() {
  const scratch = mkdtempSync(join(tmpdir(), "errorf-bench-"));
  try {
    const project = join(scratch, "project");
    const lines = copyOutsideCode(project);
    symlinkSync(here("../compat/node_modules"), join(scratch, "node_modules"), "junction");
    const { source, version } = await installLastRelease(scratch);
    console.log(`\nlint: CPU seconds for ${lines.toLocaleString("en")} lines`);
    // Five compiler programs at once need more than the default heap.
    const args = ["--max-old-space-size=10000", here("lint-configs.js"), project, version, source];
    execFileSync(process.execPath, args, { stdio: "inherit" });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
