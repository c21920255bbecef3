import { inspect } from "node:util";
import { errors, fmt, io } from "../../dist/node/index.js";
import { causes, read, some, words } from "../inputs.js";

const { All, From, Is, Join, New, Report, Unwrap } = errors;
const { Errorf } = fmt;

const ErrAbsent = New("absent");
const wrapThrice = (err, i) =>
  Errorf("request %d: %w", i, Errorf("user: %w", Errorf("query: %w", err)));
const createErrorLike = (i) => ({ message: `duplicate ${words[i]}`, code: "23505", details: null });
const errorLikes = some(createErrorLike);
const responses = some((i) => ({ status: 400 + i, headers: {}, data: { reason: words[i] } }));

/** Returns the operation `run` on 16 inputs from `create`. */
function onInputs(create, run) {
  const inputs = some(create);
  return (i) => run(inputs[i & 15]);
}

const missOn = (create) => onInputs(create, (err) => Is(err, ErrAbsent));

function collectCauses(err) {
  const chain = [];
  for (; err; err = err.cause) chain.push(err);
  return chain;
}

class Ported extends errors.Base {
  constructor(Err) {
    super();
    this.Err = Err;
  }
  Error() {
    return `ported: ${this.Err.message}`;
  }
}
class Subclass extends Error {}

const createBatch = () =>
  Join(...Array.from({ length: 1000 }, (_, i) => Errorf("row %d: %w", i, New("is empty"))));

export const groups = {
  report: () => ({
    "`util.inspect`": (i) => read(inspect(wrapThrice(causes[i & 15], i), { depth: null })),
    "`Report`": (i) => read(Report(wrapThrice(causes[i & 15], i))),
  }),
  reportOfBatch: () => ({
    "`util.inspect`, 1,000 failures": {
      run: () => read(inspect(createBatch(), { depth: null, maxArrayLength: null })),
      batch: 1,
    },
    "`Report`, 1,000 failures": { run: () => read(Report(createBatch())), batch: 1 },
  }),
  isOnJoin: () => ({
    "`Is`, a miss on a chain of four": missOn((i) => wrapThrice(New(words[i]), i)),
    "`Is`, a miss on a `Join` of three": missOn((i) => Join(New(words[i]), New("b"), New("c"))),
  }),
  isOnObject: () => ({
    "`Is`, through an `Error`": missOn((i) => new Error("a", { cause: causes[i] })),
    "`Is`, through an error-like object": missOn((i) => new Error("a", { cause: errorLikes[i] })),
  }),
  wrapObject: () => ({
    "`%w` of an `Error`": (i) => Errorf("saving: %w", causes[i & 15]),
    "`%w` of an error-like object": (i) => Errorf("saving: %w", createErrorLike(i & 15)),
    "`%w` of a response": (i) => Errorf("saving: %w", responses[i & 15]),
    "`From` of an error-like object": (i) => From(errorLikes[i & 15]),
    "`From` of a string": (i) => From(words[i & 15]),
  }),
  join: () => ({
    "`new AggregateError`"(i) {
      const list = [causes[i & 15], io.EOF];
      return new AggregateError(list, `${list[0].message}\n${list[1].message}`);
    },
    "`Join`": (i) => Join(causes[i & 15], null, io.EOF),
    "`Errorf` with two `%w`": (i) => Errorf("%w: %w", causes[i & 15], io.EOF),
  }),
  base: () => ({
    "a subclass of `Error`": (i) => read(new Subclass(`ported: ${causes[i & 15].message}`).message),
    "a subclass of `Base`": (i) => read(new Ported(causes[i & 15]).message),
  }),
  all: () => ({
    "a `cause` loop": onInputs((i) => wrapThrice(causes[i], i), collectCauses),
    "`All`": onInputs(
      (i) => wrapThrice(causes[i], i),
      (err) => [...All(err)],
    ),
    "`Unwrap`, three times": onInputs(
      (i) => wrapThrice(causes[i], i),
      (err) => Unwrap(Unwrap(Unwrap(err))),
    ),
  }),
};
