import { fmt } from "errorf";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseDirectives } from "../../../src/eslint/syntax/directives.ts";

test("the plugin pairs verbs with the operands that the runtime gives them", async () => {
  const piece = fc.stringMatching(/^(a|%%|%[-+# 0]{0,2}[1-9]?(\.[0-9])?(\[[1-4]\])?[vsdé])$/);
  const property = fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
    const printed = [];
    const operands = Array.from({ length: 9 }, (_, i) => ({
      Format: (_, verb) => printed.push([verb, i]),
    }));
    // An index excuses the operands that are left over.
    const format = `${pieces.join("")}%[1]v`;
    fmt.Sprintf(format, ...operands);
    const found = parseDirectives(format).filter(({ verb }) => verb !== "%");
    expect(found.map(({ verb, operand }) => [verb, operand])).toEqual(printed);
  });
  await fc.assert(property, { seed: 1 });
});
