// What an engine makes of each kind of error, beside a native subclass. It needs only the language.

import { errors, fmt, io } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { cause, headers, makeEach } from "./kinds.js";

class Native extends Error {}

/** Returns a list of [name, what happened, what should have]. */
export function observeStacks() {
  const rows = [];
  const check = (name, got, want) => rows.push([name, got, want]);
  const hasHeader = new Native("a").stack.startsWith("Error: a");
  const framesOf = (err) => err.stack.split("\n").filter((line) => /^ +at |@/.test(line));

  const each = makeEach();
  errors.CaptureStacks(1);
  const short = makeEach();
  errors.CaptureStacks(false);
  const bare = makeEach();
  errors.CaptureStacks(true);
  for (const kind of Object.keys(headers)) {
    const err = each[kind];
    check(
      `${kind}: methods`,
      [err.Error(), errors.Is(err, cause)],
      [err.message, kind !== "plain"],
    );
    if (hasHeader) check(`${kind}: header`, err.stack.split("\n")[0], headers[kind]);
    check(
      `${kind}: top frame`,
      [err, short[kind]].map((it) => /makeEach/.test(framesOf(it)[0])),
      [true, true],
    );
    check(`${kind}: fewer frames`, [framesOf(short[kind]).length, framesOf(bare[kind])], [1, []]);
    check(`${kind}: report`, /makeEach/.test(errors.Report(err)), true);
  }
  const coerced = [
    errors.From("a"),
    errors.Join("a").errors[0],
    fmt.Errorf("%w", { message: "a" }),
  ];
  check(
    "thrown values",
    coerced.map((err) => /observeStacks/.test(errors.Report(err))),
    [true, true, true],
  );
  let stackless = 0;
  for (let i = 0; i < 5000; i++)
    stackless += [errors.New("a"), new Error()].filter((err) => !err.stack).length;
  check("stacks once the code is hot", stackless, 0);
  check("pkg.Cause", pkg.Cause(pkg.Wrap(io.EOF, "a")) === io.EOF, true);
  check("pkg's %+v", /\nreading\n.*makeEach/.test(fmt.Sprintf("%+v", each.pkg)), true);
  check("a list", [each.joined instanceof AggregateError, each.joined.errors.length], [true, 1]);
  return rows;
}
