// Clones each kind of error with real libraries, and prints as JSON what can then be done with the clone.

import * as hoek from "@hapi/hoek";
import { errors, fmt } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { NewCodec } from "errorf/wire";
import { clone, cloneDeep } from "es-toolkit";
import { makeEach } from "./kinds.js";

const codec = NewCodec({}, { stacks: true });
const decoded = (err) => codec.Decode(codec.Encode(err));
const { wrapped, plain, joined, twice, factory, pkg: layered } = makeEach();
const made = { wrapped, plain, joined, twice, factory, layered, fundamental: pkg.New("boom") };
const kinds = { ...made, "decoded plain": decoded(plain), "decoded wrap": decoded(wrapped) };

const usesOf = (err) => ({
  found: errors.As(err, RangeError)?.message,
  printed: fmt.Sprintf("%v", err),
  detailed: fmt.Sprintf("%+v", err),
  report: errors.Report(err),
  sent: fmt.Sprint(decoded(err)),
});

const cloners = { "es-toolkit's clone": clone, "hoek's clone": hoek.clone, cloneDeep };
const rows = Object.entries(cloners).flatMap(([cloner, copy]) =>
  Object.entries(kinds).map(([kind, err]) => ({
    cloner,
    kind,
    original: usesOf(err),
    clone: usesOf(copy(err)),
  })),
);
console.log(JSON.stringify(rows));
