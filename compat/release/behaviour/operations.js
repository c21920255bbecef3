// What programs do with a failure. Each operation returns JSON that holds nothing of the run itself,
// such as a path or a stack.

import * as errorf from "errorf";
import * as wire from "errorf/wire";
import { clone } from "es-toolkit";
import { classes, ErrRequired, ErrRetry } from "./failures.js";

const { deferring, errors, fmt, io, Must, net, nil, os, panic, syscall, Try, withDefer } = errorf;

const named = { "app.ErrRetry": ErrRetry, "app.ErrRequired": ErrRequired };
const values = ["errors", "fs", "io", "net", "os", "context", "sql", "syscall"]
  .flatMap((space) => Object.entries(errorf[space]).map(([name, it]) => [`${space}.${name}`, it]))
  .filter(([, value]) => value instanceof Error)
  .concat(Object.entries({ ...named, "wire.ErrMalformed": wire.ErrMalformed }));
const targets = [os.PathError, os.LinkError, syscall.Errno, net.Error, TypeError, ...classes];

/** Writes any value as JSON, and keeps apart what JSON would not: errors, dates, NaN, undefined. */
function shown(value) {
  if (value instanceof Error || value?.stack) return `${value.name}: ${value.message}`;
  if (Array.isArray(value)) return value.map(shown);
  if (value === null || typeof value === "string") return value;
  if (typeof value !== "object" || value instanceof Date) return `<${typeof value} ${value}>`;
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, shown(it)]));
}

const matched = (err) => values.filter(([, value]) => errors.Is(err, value)).map(([name]) => name);

const found = (err) => [
  ...targets.map((target) => shown(errors.As(err, target))),
  errors.As(err, net.Error)?.Timeout(),
  errors.As(err, net.Error)?.Temporary(),
];

const tree = (err) => [...errors.All(err)].map(shown);

const keys = ["status", "data", "errors", "isBoom", "Err"];
const fieldsOf = (err) =>
  Object.fromEntries([...keys, "code", "cause"].map((key) => [key, err[key]]));

/** All that a caller can ask of `err`, which an operation made of `failure`. */
const outcome = (err, failure) => ({
  same: err === failure,
  error: shown(err),
  fields: err instanceof Error ? shown(fieldsOf(err)) : undefined,
  matched: matched(err),
  found: found(err),
  tree: tree(err),
});

function raise(value) {
  throw value;
}

function thrownBy(fn) {
  try {
    return { returned: fn() };
  } catch (thrown) {
    return thrown;
  }
}

/** Throws the failure through `deferring`, whose deferred function assigns `next(frame.err)`. */
const assigning = (next) => (failure) => {
  const body = (defer) => {
    defer((frame) => {
      frame.err = next(frame.err);
    });
    raise(failure);
  };
  return outcome(
    thrownBy(() => deferring(body)),
    failure,
  );
};

/** Sends the failure by a codec whose table has `typeOf` each class. */
function sending(typeOf, options) {
  const types = typeOf ? classes.map((Class, i) => [`app.${i}`, typeOf(Class)]) : [];
  const codec = wire.NewCodec({ ...named, ...Object.fromEntries(types) }, options);
  return (failure) => outcome(codec.Decode(JSON.parse(JSON.stringify(codec.Encode(failure)))));
}

const byKeys = (Class) => wire.Type(Class, keys);
const byHooks = (Class) =>
  wire.Type(Class, {
    encode: fieldsOf,
    decode: (fields) => Object.assign(Object.setPrototypeOf(new Error(), Class.prototype), fields),
  });

/** The layout of a report may change, so this only counts how often it has each error's first words. */
function mentions(err) {
  const report = errors.Report(err).replace(/^.* {4}at .*/gm, "");
  const texts = [...errors.All(err)].map((it) => fmt.Sprint(it).split(/: |\n/)[0]);
  return Object.fromEntries(texts.map((text) => [text, report.split(text).length - 1]));
}

/** What can be done with a clone of the failure. Frames are left out of `%+v`. */
function cloned(failure) {
  const copy = thrownBy(() => clone(errors.From(failure))).returned;
  const uses = [
    matched,
    mentions,
    sending(),
    (err) => fmt.Sprintf("%+v", err).replace(/\n +at .*/g, ""),
  ];
  return uses.map((use) => shown(thrownBy(() => use(copy))));
}

/** Tells whether a new panic, after one with a chain over the failure, reads more stacks if the chain is longer. */
function readsEveryStack(failure) {
  function stacksRead(length) {
    let [err, count] = [errors.From(failure), 0];
    const counting = { get: () => String(++count) };
    for (let i = 0; i < length; i++)
      err = Object.defineProperty(errors.Join(err), "stack", counting);
    count = 0;
    const again = (frame) => (frame.recover(), panic("failed"));
    thrownBy(() => withDefer((defer) => (defer(again), panic(err))));
    return count;
  }
  return stacksRead(400) > stacksRead(200);
}

export const operations = {
  Is: matched,
  As: found,
  "os.Is": (err) => [os.IsExist, os.IsNotExist, os.IsPermission, os.IsTimeout].map((is) => is(err)),
  Unwrap: (err) => shown(errors.Unwrap(err)),
  All: tree,
  From: (err) => outcome(errors.From(err), err),
  "%w": (err) => outcome(fmt.Errorf("saving: %w", err)),
  Join: (err) => outcome(errors.Join(err, io.ErrShortWrite)),
  Try: (err) => outcome(Try(() => raise(err))[1], err),
  "await Try": async (err) => outcome((await Try(Promise.reject(err)))[1], err),
  recover: (err) =>
    withDefer((defer) => {
      defer((frame) => {
        frame.result = outcome(frame.recover(), err);
      });
      raise(err);
    }),
  "a panic after recover": readsEveryStack,
  panic: (err) => outcome(thrownBy(() => panic(err))),
  Must: (err) => outcome(thrownBy(() => Must([nil, err]))),
  "deferring, returned": (err) => {
    let seen;
    const [, thrown] = Try(() =>
      deferring((defer) => (defer((frame) => (seen = frame.err)), [nil, err])),
    );
    return { seen: outcome(seen, err), thrown: thrown?.name };
  },
  "a clone": cloned,
  "deferring, assigning nil": assigning(() => nil),
  "deferring, assigning the same": assigning((err) => err),
  "deferring, assigning a wrap": assigning((err) => fmt.Errorf("closing: %w", err)),
  "deferring, assigning a join": assigning((err) => errors.Join(err, io.ErrShortWrite)),
  "deferring, assigning another": assigning(() => io.ErrShortWrite),
  "the wire, unlisted": sending(),
  "the wire, by keys": sending(byKeys),
  "the wire, by keys, in 8 kB": sending(byKeys, { maxBytes: 8000 }),
  "the wire, by hooks": sending(byHooks),
  Report: (err) => mentions(errors.From(err)),
  "Report, wrapped": (err) => mentions(fmt.Errorf("saving: %w", errors.From(err))),
};
