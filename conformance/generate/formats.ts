import type { Case, Value } from "../cases.ts";
import type { Random } from "./random.ts";
import { scalar, text, value, type Wholes } from "./values.ts";

const floatVerbs = "eEfFgG";
const otherVerbs = "vvvvssddqqxxXwwtbcoOUT";

/** Returns a width or precision, adding the operand of a `*` to `args`. */
function size(r: Random, args: Value[], digits: number[]): string {
  if (!r.oneIn(8)) return String(r.pick(digits));
  args.push(r.below(30) - 10);
  return "*";
}

function directive(r: Random, args: Value[]): string {
  const flags = r.oneIn(3) ? "" : r.several(3, () => r.pick("+-# 0")).join("");
  const width = r.oneIn(2) ? "" : size(r, args, [1, 2, 3, 5, 8, 12, 20, 33]);
  const digits = r.oneIn(30) ? [30, 60, 101, 400] : [0, 0, 1, 2, 3, 4, 6, 8, 12, 13, 15, 17];
  const precision = r.oneIn(2) ? "" : `.${r.oneIn(12) ? "" : size(r, args, digits)}`;
  const verb = r.pick(r.oneIn(40) ? Array.from("pzZ!é😀") : r.oneIn(4) ? floatVerbs : otherVerbs);
  const wholes = floatVerbs.includes(verb) ? "float" : "int";
  if ("svqx".includes(verb) && !flags.includes("#") && r.oneIn(12)) {
    args.push(r.oneIn(2) ? ["native", `e${text(r)}`] : ["url", `https://a.example/${r.below(99)}`]);
  } else args.push(verb === "p" ? scalar(r, wholes) : value(r, wholes));
  return `%${flags}${width}${precision}${verb}`;
}

/** The tags of the values that are primitives or errors in JavaScript. */
const wrappableTags = ["undefined", "float", "int64", "New", "native", "Fault", "BadError"];

const isNonErrorObject = (value: Value): boolean =>
  Array.isArray(value) && !wrappableTags.includes(value[0]);

/**
 * Gives the case to `Errorf` if `wraps`, and otherwise to `Sprintf`. `Errorf` differs from Go on purpose
 * for `%w` of an object that is not an error, so such a case goes to `Sprintf` too.
 */
function formatCase(wraps: boolean, format: string, args: Value[]): Case {
  const differs = format.includes("w") && args.some(isNonErrorObject);
  return [wraps && !differs ? "Errorf" : "Sprintf", format, args];
}

export function wellFormed(r: Random): Case {
  const args: Value[] = [];
  let format = "";
  do format += (r.oneIn(2) ? "" : text(r).replaceAll("%", "%%")) + directive(r, args);
  while (r.oneIn(4));
  return formatCase(r.oneIn(5), format, args);
}

const scraps = [
  ...Array.from("%%%%%%%%%%%%+-# 0012**...[]!é😀\n"),
  ...["[1]", "[1]", "[2]", "[2]", "[3]", "[0]", "[9]", "[]", "[-1]", "[01]", "[x]", "[1x]", "[2]*"],
  ...["10000010", "99999999999999999999", "[1000001]", "[10000010]"],
];

/** Returns directives' parts in any order, with any number of operands. */
export function malformed(r: Random): Case {
  const wholes: Wholes = r.oneIn(5) ? "none" : "int";
  const verbs = wholes === "none" ? floatVerbs + otherVerbs : otherVerbs;
  const parts = r.several(9, () => (r.oneIn(4) ? r.pick(verbs) : r.pick(scraps)));
  // A long run of digits that Go accepts, or a large operand for a `*`, would only make padding.
  const format = `%${parts.join("")}`.replace(/(?<!\d)\d{3,7}(?![\d\]])|0{7,}/g, "7");
  const small = (): Value => (wholes === "int" ? r.below(20) - 6 : ["int64", String(r.below(9))]);
  const operand = (): Value => {
    const chosen = r.oneIn(2) ? small() : value(r, wholes);
    const size = Math.abs(
      Number(Array.isArray(chosen) && chosen[0] === "int64" ? chosen[1] : chosen),
    );
    return size > 50 && size <= 1e6 ? small() : chosen;
  };
  return formatCase(r.oneIn(3), format, r.several(4, operand));
}

export function unformatted(r: Random): Case {
  return [r.oneIn(2) ? "Sprint" : "Sprintln", r.several(4, () => value(r, "int"))];
}

/** Returns the cases too large or too many to draw at random: the limits, and every code point. */
export function* exhaustive(): Generator<Case> {
  for (const size of [1_000_000, 1_000_001, 10_000_009, 10_000_010]) {
    yield ["Sprintf", `%${size}d|`, [1]];
    yield ["Sprintf", `%.${size}f|`, [["float", "0.1"]]];
    yield ["Sprintf", "%*s|%.*d", [-size, "a", size, 1]];
  }
  for (let start = 0; start < 0x110000; start += 0x800) {
    const codes = Array.from({ length: 0x800 }, (_, i) => start + i);
    if (start !== 0xd800) yield ["Sprintf", "%q", [String.fromCodePoint(...codes)]];
  }
}
