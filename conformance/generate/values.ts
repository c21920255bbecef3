import { textTypes, type Value } from "../cases.ts";
import type { Random } from "./random.ts";

/**
 * JavaScript cannot tell 1 from 1.0, so a whole number is a Go `int` or `float64` by the verb that
 * meets it. Where that verb is unknown, there are to be none.
 */
export type Wholes = "int" | "float" | "none";

const awkward = Array.from(
  "\"'`\\\0\x07\b\t\n\v\f\r\x1b\x7f\x80\xa0\xadé世\u2028\ufeff\ufffd\uffff😀𝒳%",
);

export function text(r: Random): string {
  const char = (): string =>
    r.oneOf(
      () => r.pick("abcxyz 019"),
      () => r.pick("abcxyz 019"),
      () => r.pick(awkward),
      () => String.fromCodePoint(r.below(r.pick([0x100, 0x3000, 0x20000, 0x110000]))),
    );
  return r.several(r.pick([2, 8]), () => char().replace(/\p{Cs}/u, "?")).join("");
}

function integer(r: Random): number {
  const edges = [0, 1, 39, 127, 255, 0xd800, 0xfffd, 0x1f600, 0x10ffff, 0x110000, 2 ** 31, 2 ** 32];
  const size = r.oneOf(
    () => r.pick([...edges, Number.MAX_SAFE_INTEGER]),
    () => Number(r.bits(1 + r.below(53))),
  );
  return r.oneIn(3) && size > 0 ? -size : size;
}

function float(r: Random): number {
  const size = r.oneOf(
    () =>
      r.pick([
        0,
        NaN,
        Infinity,
        Number.MIN_VALUE,
        Number.MAX_VALUE,
        2 ** -1022,
        2 ** 53,
        1e21,
        1e23,
      ]),
    () => new Float64Array(BigUint64Array.of(r.bits(r.pick([63, 63, 52, 9]))).buffer)[0] ?? 0,
    () => r.below(4000) / 2 ** r.below(12), // Often a tie.
    () => Number(`${r.below(10 ** r.below(9))}e${r.below(40) - 15}`),
    () => Number(`${"9".repeat(1 + r.below(16))}${r.pick("459")}e${r.below(30) - 22}`),
  );
  return r.oneIn(3) ? -size : size;
}

function number(r: Random, wholes: Wholes, n = r.oneIn(2) ? integer(r) : float(r)): Value {
  // Under an integer's verb -0 is 0, which no one Go value is.
  if (Object.is(n, -0)) return wholes === "float" ? ["float", "-0"] : number(r, wholes, 0);
  if (!Number.isSafeInteger(n) || wholes === "float") return ["float", String(n)];
  return wholes === "int" ? n : ["float", String((n % 1000) + 0.5)];
}

function int64(r: Random): Value {
  return ["int64", String(BigInt.asIntN(64, r.bits(r.pick([4, 21, 40, 64]))))];
}

function bytes(r: Random): Value {
  const valid = [...new TextEncoder().encode(text(r))];
  const stray = r.several(5, () =>
    r.pick([0x80, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0x90, 0xff]),
  );
  // The letter keeps stray bytes from completing a character that another operand began.
  return ["bytes", r.oneIn(2) ? valid : [97, ...stray, ...valid.slice(r.below(3))]];
}

export function scalar(r: Random, wholes: Wholes): Value {
  return r.oneOf<Value>(
    () => r.pick<Value>([null, ["undefined"], true, false]),
    () => text(r),
    () => text(r),
    () => number(r, wholes),
    () => number(r, wholes),
    () => number(r, wholes),
    () => int64(r),
  );
}

function distinct(values: Value[]): Value[] {
  const byText = new Map(values.map((v) => [JSON.stringify(v), v]));
  byText.delete('["float","-0"]'); // A Set or Map would make it 0.
  return [...byText.values()];
}

function keys(r: Random, wholes: Wholes): Value[] {
  const key = r.pick<() => Value>([
    () => text(r),
    () => r.oneIn(2),
    () => int64(r),
    () => number(r, wholes, integer(r)),
    () => number(r, wholes === "int" ? "none" : wholes, float(r)),
  ]);
  return distinct(r.several(4, key));
}

/** Returns any value that Go prints the same way under every verb but `%p`. */
export function value(r: Random, wholes: Wholes, depth = 0): Value {
  if (depth > 2 || r.below(5) < 3) return scalar(r, wholes);
  const member = (): Value => value(r, wholes, depth + 1);
  return r.oneOf<Value>(
    () => bytes(r),
    () => ["array", r.several(3, member)],
    () => ["set", keys(r, wholes)],
    () => ["typed", r.several(3, () => number(r, wholes))],
    () => {
      const chosen = keys(r, wholes);
      return ["map", chosen, chosen.map(member)];
    },
    () => ["Pair", member(), member()],
    () => [r.pick(textTypes), text(r)],
    // As a member, Go would print this one's address.
    () => [depth === 0 ? "New" : "Fault", text(r)],
  );
}
