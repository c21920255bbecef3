// What is timed. Each file in cases/ exports `groups`. A group makes its cases, each a function of the
// iteration number.

import { readdirSync } from "node:fs";

export const groups = {};
for (const file of readdirSync(new URL("cases", import.meta.url))) {
  Object.assign(groups, (await import(`./cases/${file}`)).groups);
}
