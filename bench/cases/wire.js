import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deserializeError, serializeError } from "serialize-error";
import superjson from "superjson";
import * as esmRoot from "../../dist/node/index.js";
import * as esmWire from "../../dist/node/wire/index.js";
import { paths, some, words } from "../inputs.js";

const require = createRequire(import.meta.url);
const loadEsm = () => ({ ...esmRoot, wire: esmWire });
const loadCjs = () => ({
  ...require("../../dist/cjs/index.js"),
  wire: require("../../dist/cjs/wire/index.js"),
});

class QueryError extends Error {
  constructor(query, status) {
    super(`query ${query} failed`);
    Object.assign(this, { name: "QueryError", query, status });
  }
}

function createTable({ errors, wire }) {
  return {
    "app.ErrRetry": errors.New("try again"),
    "app.ErrNotFound": errors.New("not found"),
    "app.QueryError": wire.Type(QueryError, ["query", "status"]),
  };
}

function readMissingFile(index) {
  try {
    readFileSync(paths[index]);
  } catch (err) {
    return err;
  }
  throw new Error(`bench: ${paths[index]} must not exist`);
}

/** The innermost errors of the chains, by the suffix of their group's name. */
const leaves = {
  "": ({ io }) => io.EOF,
  "-native": (_, index) => new TypeError(`${words[index]} is not a function`),
  "-enoent": (_, index) => readMissingFile(index),
  "-class": (_, index) => new QueryError(words[index], 500 + index),
};

/** Returns chains of three wraps. */
export function createChains(library = loadEsm(), createLeaf = leaves[""]) {
  const { Errorf } = library.fmt;
  return some((i) => {
    const query = Errorf("query: %w", createLeaf(library, i));
    return Errorf("request %d: %w", i, Errorf("user %q: %w", words[i], query));
  });
}

/** Returns, for each library, a function from an error to a text and one from the text to an error. */
export function createSerializers(library = loadEsm(), extraEntries = {}) {
  const codec = library.wire.NewCodec({ ...createTable(library), ...extraEntries });
  return {
    superjson: [superjson.stringify, superjson.parse],
    "serialize-error": [
      (err) => JSON.stringify(serializeError(err)),
      (text) => deserializeError(JSON.parse(text)),
    ],
    errorf: [(err) => JSON.stringify(codec.Encode(err)), (text) => codec.Decode(JSON.parse(text))],
  };
}

function createRoundTrips(library, inputs, extraEntries) {
  return Object.fromEntries(
    Object.entries(createSerializers(library, extraEntries)).map(([name, [send, receive]]) => [
      name,
      (i) => receive(send(inputs[i & 15])),
    ]),
  );
}

function createCodecCases(library) {
  const table = createTable(library);
  const codec = library.wire.NewCodec(table);
  const chains = createChains(library);
  const texts = chains.map((err) => JSON.stringify(codec.Encode(err)));
  const payloads = texts.map((text) => JSON.parse(text));
  return {
    "JSON.stringify and JSON.parse": (i) => JSON.parse(JSON.stringify(payloads[i & 15])),
    Encode: (i) => codec.Encode(chains[i & 15]),
    Decode: (i) => codec.Decode(payloads[i & 15]),
    NewCodec: () => library.wire.NewCodec(table),
  };
}

export const groups = {};
for (const [build, load] of Object.entries({ "": loadEsm, "-cjs": loadCjs })) {
  for (const [leaf, createLeaf] of Object.entries(leaves)) {
    groups[`wire${leaf}${build}`] = () =>
      createRoundTrips(load(), createChains(load(), createLeaf));
  }
  // A predicate in the table makes Encode rebuild each error, to test it as a receiver would.
  groups[`wire-sentinel${build}`] = () => {
    const ErrDuplicate = load().errors.Sentinel("duplicate", (err) => err.code === "23505");
    return createRoundTrips(load(), createChains(load()), { ErrDuplicate });
  };
  groups[`wire-codec${build}`] = () => createCodecCases(load());
}
