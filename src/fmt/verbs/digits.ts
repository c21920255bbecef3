// The digits of a finite, non-negative float. JavaScript's own methods round ties up and stop at
// 100 digits, where Go rounds ties to even and has no limit.

/** The number 0.`digits` times the radix to the power `point`. `digits` never ends in a zero. */
export type Digits = readonly [digits: string, point: number];

/** Returns integers such that `x` is `mantissa` × 2^`exponent`, as IEEE 754 stores them. */
export function decomposeFloat(x: number): [mantissa: bigint, exponent: number] {
  const bits = new BigUint64Array(Float64Array.of(x).buffer)[0] ?? 0n;
  // A subnormal has the exponent of the smallest normal, without its implicit leading bit.
  const biasedExponent = Number(bits >> 52n) || 1;
  return [bits - (BigInt(biasedExponent - 1) << 52n), biasedExponent - 1075];
}

function trimTrailingZeros(digits: string, point: number): Digits {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return end === 0 ? ["", 1] : [digits.slice(0, end), point];
}

/** Returns the digits of `text`, a result of `toExponential`. */
export function parseExponential(text: string): Digits {
  const end = text.lastIndexOf("e");
  return trimTrailingZeros(text.charAt(0) + text.slice(2, end), parseExponent(text) + 1);
}

/** Returns the exponent of `text`, a result of `toExponential`. */
export function parseExponent(text: string): number {
  let exponent = 0;
  let index = text.length - 1;
  // Reading the digits saves a slice and its conversion. "+" and "-" are below "0".
  for (let unit = 1; text.charCodeAt(index) >= 0x30; index--, unit *= 10) {
    exponent += (text.charCodeAt(index) - 0x30) * unit;
  }
  return text[index] === "-" ? -exponent : exponent;
}

/**
 * Reports whether `x` may be halfway between two multiples of 10^-`decimalPlaces`. It can be only if
 * `x` × 2^(`decimalPlaces` + 1) is an odd integer.
 */
export function mayBeTie(x: number, decimalPlaces: number): boolean {
  // A shift is several times faster than `**`.
  const scale =
    decimalPlaces >= 0 && decimalPlaces < 30 ? 2 << decimalPlaces : 2 ** (decimalPlaces + 1);
  const scaled = x * scale;
  return Number.isInteger(scaled) && !Number.isInteger(scaled / 2);
}

/** Returns all the decimal digits of `x`. */
export function getDecimalDigits(x: number): Digits {
  const [mantissa, exponent] = decomposeFloat(x);
  // Times 10^n, a fraction of n bits is an integer. `**` is avoided because Babel compiles it to
  // `Math.pow`, which rejects a BigInt.
  const scaled = BigInt(`${mantissa}${"0".repeat(Math.max(-exponent, 0))}`);
  const digits = String(scaled << BigInt(exponent));
  return trimTrailingZeros(digits, digits.length + Math.min(exponent, 0));
}

/** Returns all the binary digits of `x`. */
export function getBinaryDigits(x: number): Digits {
  const [mantissa, exponent] = decomposeFloat(x);
  const digits = mantissa.toString(2);
  return trimTrailingZeros(digits, digits.length + exponent);
}

/** Keeps `count` digits, rounding a tie to even. */
export function roundDigits([digits, point]: Digits, count: number, radix: 2 | 10 = 10): Digits {
  if (count < 0) return ["", 1];
  const kept = digits.slice(0, count);
  const dropped = digits.slice(count);
  const half = String(radix / 2);
  if (dropped < half || (dropped === half && !/[13579]$/.test(kept)))
    return trimTrailingZeros(kept, point);
  const incremented = (BigInt((radix === 2 ? "0b0" : "0") + kept) + 1n).toString(radix);
  return trimTrailingZeros(incremented, point + incremented.length - kept.length);
}
