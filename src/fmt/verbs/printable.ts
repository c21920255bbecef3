import { runLengths } from "./printable-table.ts";

/** Has 1 at the index of each printable code point. It is built on first use. */
let printableFlags: Uint8Array | undefined;

function buildPrintableFlags(): Uint8Array {
  const flags = new Uint8Array(0x110000);
  let start = 0;
  runLengths
    .trim()
    .split(/\s+/)
    .forEach((length, index) => {
      const end = start + Number(length);
      if (index % 2 === 1) flags.fill(1, start, end);
      start = end;
    });
  return flags;
}

/**
 * Reports whether Go leaves `code` unescaped in quotes. A `\p{…}` pattern would depend on the
 * engine's version of Unicode.
 */
export function isPrintable(code: number): boolean {
  if (code < 0x80) return code >= 0x20 && code !== 0x7f;
  return (printableFlags ??= buildPrintableFlags())[code] === 1;
}
