import { execFileSync } from "node:child_process";
import { here, printTable } from "./table.js";

const packages = {
  valibot: "valibot",
  errorf: "../dist/node/index.js",
  "errorf/errors": "../dist/node/errors/index.js",
};

function timeImport(path) {
  return Number(execFileSync(process.execPath, [here("load-one.js"), path]));
}

export function load() {
  const cases = {};
  for (let round = 0; round < 41; round++) {
    for (const [name, path] of Object.entries(packages))
      (cases[name] ??= []).push(timeImport(path));
  }
  printTable("import in a fresh process, ms", cases);
}
