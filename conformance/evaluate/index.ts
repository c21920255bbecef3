import { fmt } from "errorf";
import type { Case } from "../cases.ts";
import { endContext, named, printTightly } from "./ports.ts";
import { runProgram } from "./programs.ts";
import { describeTree } from "./trees.ts";
import { build } from "./values.ts";

/** A case and what Go says to it. */
export type Answered = [Case, string];

function answer(c: Case): string | Promise<string> {
  switch (c[0]) {
    case "Sprintf":
      return fmt.Sprintf(c[1], ...c[2].map(build));
    case "Errorf": {
      const err = fmt.Errorf(c[1], ...c[2].map(build));
      return `${fmt.Sprintf("%T", err)} ${err.message}`;
    }
    case "Sprint":
    case "Sprintln":
      return fmt[c[0]](...c[1].map(build));
    case "tree":
      return describeTree(c[1]);
    case "named":
      return fmt.Sprintln(...named(c[1], c[2]));
    case "context":
      return endContext(c[1]);
    case "Fprint":
      return printTightly(c[1], c[2]);
    case "program":
      return runProgram(c[1]);
  }
}

/** Describes each case on which the library disagrees with Go. */
export async function mismatches(cases: Iterable<Answered>): Promise<string[]> {
  const found: string[] = [];
  const show = (data: unknown): string => JSON.stringify(data).slice(0, 1000);
  for (const [c, want] of cases) {
    const got = await answer(c);
    if (got !== want) found.push(`${show(c)}\n  Go:     ${show(want)}\n  errorf: ${show(got)}`);
  }
  return found;
}
