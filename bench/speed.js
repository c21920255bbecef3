import { execFileSync, spawnSync } from "node:child_process";
import { here, printTable, summary } from "./table.js";

const processes = 3;

function printGo(group) {
  const args = ["test", "-bench", `/^${group}(#|$)`, "-benchtime", "100ms", "-count", "9"];
  const options = { cwd: here("go"), encoding: "utf8" };
  const { error, status, stdout, stderr } = spawnSync("go", args, options);
  if (error?.code === "ENOENT") return;
  if (status !== 0) throw new Error(`the Go benchmark failed: ${stdout}${stderr}`);
  const times = {};
  for (const [, name, time] of stdout.matchAll(
    /^BenchmarkAll\S*\/(\w+)\S*\s+\d+\s+([\d.]+) ns/gm,
  )) {
    (times[name] ??= []).push(Number(time));
  }
  for (const [name, all] of Object.entries(times)) console.log(`Go's ${name}: ${summary(all)}`);
}

export function speed(group) {
  const cases = {};
  for (let i = 0; i < processes; i++) {
    const times = JSON.parse(execFileSync(process.execPath, [here("time.js"), group]));
    for (const [name, rounds] of Object.entries(times)) (cases[name] ??= []).push(...rounds);
  }
  printTable(`${group}, ns`, cases);
  printGo(group);
}
