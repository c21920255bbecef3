// Each group's first case is a peer or the native form, so errorf's ratio is to that.

import { format, inspect } from "node:util";
import { printf as fastPrintf } from "fast-printf";
import printj from "printj";
import { sprintf } from "sprintf-js";
import { Fprintf, Sprint, Sprintf, Sprintln } from "../../dist/node/fmt/index.js";
import { paths, read, reasons, some, words } from "../inputs.js";

const threeFormats = (f) => (i) => {
  if (i % 3 === 0) return read(f("open %s: code %d: %s", paths[i & 15], i, reasons[i & 15]));
  if (i % 3 === 1) return read(f("%5d|%-8s|%.2f", i, words[i & 15], i / 7));
  return read(f("%04d-%02d %s", i, i % 12, words[i & 15]));
};

function threeTemplates(i) {
  const [word, digits] = [words[i & 15], String(i)];
  if (i % 3 === 0) return read(`open ${paths[i & 15]}: code ${i}: ${reasons[i & 15]}`);
  if (i % 3 === 1) return read(`${digits.padStart(5)}|${word.padEnd(8)}|${(i / 7).toFixed(2)}`);
  return read(`${digits.padStart(4, "0")}-${String(i % 12).padStart(2, "0")} ${word}`);
}

/** Returns cases that apply each of `functions` to the operands from `getOperand`. */
function createCases(getOperand, functions) {
  return Object.fromEntries(
    Object.entries(functions).map(([name, fn]) => [name, (i) => read(fn(getOperand(i)))]),
  );
}

function cycleThrough(createOperand) {
  const operands = some(createOperand);
  return (i) => operands[i & 15];
}

// No fraction repeats, because V8 caches the text of recently converted numbers.
let fractionCount = 0;
const getFraction = () => ((++fractionCount * 0.6180339887) % 1) * 10 ** (fractionCount % 7);

const createPrintfCases = (directive, peers) => ({
  ...Object.fromEntries(Object.entries(peers).map(([name, f]) => [name, (x) => f(directive, x)])),
  errorf: (x) => Sprintf(directive, x),
});
const printfPeers = { printj: printj.sprintf, "sprintf-js": sprintf };

const createText = (first, count) => (i) =>
  String.fromCharCode(
    ...Array.from({ length: 20 }, (_, j) => first + ((i * 131 + j * 977) % count)),
  );
const quoteFunctions = { "JSON.stringify": JSON.stringify, errorf: (text) => Sprintf("%q", text) };

const createUser = (i) => ({ id: i, name: words[i & 15], isAdmin: i % 2 === 0, tags: ["a", "b"] });
const compositeFunctions = {
  "util.inspect": (value) => inspect(value, { maxArrayLength: null, breakLength: Infinity }),
  "errorf, %v": (value) => Sprintf("%v", value),
  "errorf, %+v": (value) => Sprintf("%+v", value),
};

class Version {
  constructor(minor) {
    this.minor = minor;
  }
  toString() {
    return `v1.${this.minor}`;
  }
}
class StringerVersion extends Version {
  String() {
    return this.toString();
  }
}
class FormatterVersion extends Version {
  Format(state) {
    state.write(this.toString());
  }
}

export const groups = {
  sprintf: () => ({
    "fast-printf": threeFormats(fastPrintf),
    errorf: threeFormats(Sprintf),
    "template literals": threeTemplates,
    printj: threeFormats(printj.sprintf),
    "sprintf-js": threeFormats(sprintf),
  }),
  sprint: () => ({
    "util.format": (i) => read(format(words[i & 15], i, reasons[i & 15], true)),
    "errorf, Sprint": (i) => read(Sprint(words[i & 15], i, reasons[i & 15], true)),
    "errorf, Sprintln": (i) => read(Sprintln(words[i & 15], i, reasons[i & 15], true)),
    "Array.join": (i) => read([words[i & 15], i, reasons[i & 15], true].join(" ")),
  }),
  fprintf() {
    const stream = { write: read };
    const writer = { Write: (bytes) => [bytes.length, null] };
    const directives = "open %s: code %d\n";
    return {
      "fast-printf and write": (i) => stream.write(fastPrintf(directives, paths[i & 15], i)),
      "errorf, to write": (i) => Fprintf(stream, directives, paths[i & 15], i),
      "util.format and write": (i) => stream.write(format(directives, paths[i & 15], i)),
      "errorf, to Write": (i) => Fprintf(writer, directives, paths[i & 15], i),
      "fast-printf and Buffer.from": (i) =>
        writer.Write(Buffer.from(fastPrintf(directives, paths[i & 15], i))),
    };
  },
  fraction: () =>
    createCases(getFraction, {
      "template literal": (x) => `${x}`,
      "errorf, %v": (x) => Sprintf("%v", x),
      "errorf, %g": (x) => Sprintf("%g", x),
      "util.format": (x) => format("%d", x),
    }),
  exponent: () =>
    createCases(getFraction, {
      toExponential: (x) => x.toExponential(6),
      ...createPrintfCases("%.6e", printfPeers),
    }),
  fixed: () =>
    createCases(getFraction, {
      toFixed: (x) => x.toFixed(3),
      ...createPrintfCases("%.3f", printfPeers),
    }),
  significant: () =>
    createCases(getFraction, {
      toPrecision: (x) => x.toPrecision(4),
      ...createPrintfCases("%.4g", printfPeers),
    }),
  hexInteger: () =>
    createCases((i) => i * 1_000_003, {
      "toString and padStart": (n) => n.toString(16).padStart(8, "0"),
      ...createPrintfCases("%08x", printfPeers),
    }),
  hexBytes: () =>
    createCases(
      cycleThrough((i) => Buffer.alloc(32, paths[i])),
      { 'toString("hex")': (bytes) => bytes.toString("hex"), errorf: (x) => Sprintf("%x", x) },
    ),
  quoteAscii: () => createCases((i) => paths[i & 15], quoteFunctions),
  quoteEscapes: () =>
    createCases(
      cycleThrough((i) => `{"path": "${paths[i]}"}\n`),
      quoteFunctions,
    ),
  quoteLatin: () => createCases(cycleThrough(createText(0xc0, 0x17)), quoteFunctions),
  quoteCjk: () => createCases(cycleThrough(createText(0x4e00, 0x5000)), quoteFunctions),
  object: () =>
    createCases(cycleThrough(createUser), {
      ...compositeFunctions,
      "JSON.stringify": JSON.stringify,
    }),
  array: () =>
    createCases(
      cycleThrough((i) => Array.from({ length: 20 }, (_, j) => i * j)),
      { ...compositeFunctions, "JSON.stringify": JSON.stringify },
    ),
  map: () =>
    createCases(
      cycleThrough((i) => new Map(words.slice(i & 7, (i & 7) + 6).map((word, j) => [word, j]))),
      compositeFunctions,
    ),
  methods() {
    const [plain, stringers, formatters] = [Version, StringerVersion, FormatterVersion].map(
      (Class) => some((i) => new Class(i)),
    );
    return {
      "util.format, toString": (i) => read(format("at %s", plain[i & 15])),
      "fast-printf, toString": (i) => read(fastPrintf("at %s", plain[i & 15])),
      "errorf, toString": (i) => read(Sprintf("at %s", plain[i & 15])),
      "errorf, String": (i) => read(Sprintf("at %s", stringers[i & 15])),
      "errorf, Format": (i) => read(Sprintf("at %s", formatters[i & 15])),
    };
  },
};
