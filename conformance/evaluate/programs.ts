// The twin of oracle/programs.go, once with plain functions and once with async ones.

import { fmt, panic, withDefer, type Frame } from "errorf";
import type { Step } from "../cases.ts";
import { build } from "./values.ts";

/** Performs a step that neither calls, defers nor returns. */
function act(step: Step, log: string[], frame?: Frame<number>): void {
  if (step[0] === "log") log.push(fmt.Sprintln("log", step[1]));
  if (step[0] === "panic") panic(build(step[1]));
  if (step[0] === "recover") log.push(fmt.Sprintln("recovered", frame?.recover()));
  if (step[0] === "add" && frame) frame.result = (frame.result ?? 0) + step[1];
}

function call(body: Step[], log: string[]): number {
  function perform(step: Step, frame?: Frame<number>): void {
    if (step[0] === "call") log.push(fmt.Sprintln("returned", call(step[1], log)));
    else act(step, log, frame);
  }
  const result = withDefer<number>((defer) => {
    for (const step of body) {
      if (step[0] === "return") return step[1];
      if (step[0] !== "defer") perform(step);
      else {
        defer((frame) => {
          for (const inner of step[1]) perform(inner, frame);
        });
      }
    }
    return 0;
  });
  return result ?? 0;
}

async function callAsync(body: Step[], log: string[]): Promise<number> {
  async function perform(step: Step, frame?: Frame<number>): Promise<void> {
    if (step[0] === "call") log.push(fmt.Sprintln("returned", await callAsync(step[1], log)));
    else act(step, log, frame);
  }
  const result = await withDefer<number>(async (defer) => {
    for (const step of body) {
      if (step[0] === "return") return step[1];
      if (step[0] !== "defer") await perform(step);
      else {
        defer(async (frame) => {
          for (const inner of step[1]) await perform(inner, frame);
        });
      }
    }
    return 0;
  });
  return result ?? 0;
}

export async function runProgram(body: Step[]): Promise<string> {
  const main: Step[] = [
    ["defer", [["recover"]]],
    ["call", body],
  ];
  const logs: [string[], string[]] = [[], []];
  call(main, logs[0]);
  await callAsync(main, logs[1]);
  // One text if the two agree, and otherwise something that Go cannot have said.
  return [...new Set(logs.map((log) => log.join("")))].join("but async:\n");
}
