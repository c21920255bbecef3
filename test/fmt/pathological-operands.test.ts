import { errors, errwrap, fmt } from "errorf";
import * as pkg from "errorf/pkg/errors";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { revokedProxy } from "../support/errors.ts";

function throwValue(value) {
  throw value;
}

function createNested(wrap) {
  let value = 1;
  for (let i = 0; i < 100_000; i++) value = wrap(value);
  return value;
}

function createCyclic(container, add) {
  add(container);
  add(container);
  return container;
}

const throwError = () => throwValue(new Error("trap"));
const endlessPrototypes = new Proxy({}, { getPrototypeOf: () => endlessPrototypes });
const selfPrinting = { String: () => fmt.Sprint(selfPrinting, selfPrinting) };
const selfFormatting = {
  Format: (state) => fmt.Fprintf(state, "%v%*v", selfFormatting, 3, selfFormatting),
};
const addThrowingGetters = (target, ...keys) =>
  Object.defineProperties(
    target,
    Object.fromEntries(keys.map((key) => [key, { get: throwError, enumerable: true }])),
  );
const [array, map, record] = [[], new Map(), {}];

const pathologicalValues = [
  revokedProxy(),
  revokedProxy(() => 1),
  new Proxy({}, new Proxy({}, { get: () => throwError })),
  new Proxy(new Error("a"), { get: throwError }),
  new Proxy(new Map([[1, 2]]), {}),
  endlessPrototypes,
  Object.create(null),
  Object.create(Error.prototype),
  Object.create(Map.prototype),
  { [Symbol.toStringTag]: "Set" },
  addThrowingGetters({}, "a", "Error", "Format", "String", "toString", "constructor"),
  addThrowingGetters(new Error(), "message", "cause", "name", "code"),
  Object.assign(new Error(), { message: Object.create(null) }),
  { Error: () => Symbol("text"), String: () => null, GoString: () => Object.create(null) },
  { Error: () => throwValue(revokedProxy()), Unwrap: throwError },
  { Format: (state) => state.write(null) },
  { Format: (state) => state.Write(7) },
  selfPrinting,
  selfFormatting,
  createCyclic(array, (self) => array.push(self)),
  createCyclic(map, (self) => map.set(map.size ? self : 0, self)),
  createCyclic(record, (self) => (record[Object.keys(record).length] = self)),
  createNested((inner) => [inner]),
  createNested((inner) => ({ inner })),
  createNested((inner) => new Map([[inner, 0]])),
  createNested((inner) => ({ String: () => fmt.Sprint(inner) })),
  Symbol.iterator,
  "\udc00\ud800",
  new DataView(new ArrayBuffer(1)),
  new Date(NaN),
];

// Operands go by index, so that a failure's report does not have to print them.
const operand = fc.oneof(
  fc.nat(pathologicalValues.length - 1).map((i) => () => pathologicalValues[i]),
  fc
    .anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      withUnicodeString: true,
    })
    .map((value) => () => value),
);
const token = fc.oneof(
  fc.stringMatching(/^%[-+# 0]{0,2}(\[[0-3]\])?[1-9*]?(\.[0-9*]?)?[vvvwwsdqxXTpcUefgbt]$/),
  fc.constantFrom(..."%[]*.1", "\ud83d", "\ude00"),
);
const formats = fc.array(token, { maxLength: 5 }).map((tokens) => tokens.join(""));

test("no format and no operands make formatting throw", async () => {
  const property = fc.property(formats, fc.array(operand, { maxLength: 4 }), (format, getters) => {
    const args = getters.map((get) => get());
    const text = fmt.Sprintf(format, ...args);
    const { message } = fmt.Errorf(format, ...args);
    expect(typeof text).toBe("string");
    if (!format.includes("w")) expect(message).toBe(text);
    expect(fmt.Sprintln(...args).endsWith("\n")).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});

test("nothing that can be thrown makes wrapping throw", () => {
  for (const value of pathologicalValues) {
    const wrappers = [
      errors.Join(value),
      pkg.Wrap(value, "a"),
      errwrap.NewFactory("a").Wrap(value).Nil("b"),
    ];
    expect(wrappers.map((err) => typeof err.message)).toEqual(["string", "string", "string"]);
  }
});
