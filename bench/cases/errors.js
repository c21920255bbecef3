import { readFileSync } from "node:fs";
import * as superbuilders from "@superbuilders/errors";
import { ErrorWithCause, findCauseByReference } from "pony-cause";
import VError from "verror";
import * as errorf from "../../dist/node/index.js";
import * as pkg from "../../dist/node/pkg/errors.js";
import { causes, paths, read, some, words } from "../inputs.js";

const { errors, errwrap, fmt, Try } = errorf;
const { As, Is } = errors;
const { Errorf } = fmt;

class Target extends Error {}
const classes = Array.from({ length: 7 }, () => class extends Error {});
class Ported extends errors.Base {
  constructor(Err) {
    super();
    this.Err = Err;
  }
  Error() {
    return "ported";
  }
  Unwrap() {
    return this.Err;
  }
}

const nativeWrap = (cause) => new Error("layer", { cause });
const wrapOf =
  ({ fmt }) =>
  (cause) =>
    fmt.Errorf("layer: %w", cause);
const errorfWrap = wrapOf(errorf);
const factory = errwrap.NewFactory("a");
const factoryWrap = (cause) => factory.Wrap(cause).Nil("b");
const mixedWraps = [
  errorfWrap,
  (cause) => new Ported(cause),
  ...classes.map((Class) => (cause) => new Class("layer", { cause })),
];

/** Returns the operation `search` on chains of 10 wraps around a `root`. */
function through(wraps, search, root = () => new Target("root")) {
  const roots = some(root);
  const chains = roots.map((root, i) => {
    let err = root;
    for (let depth = 0; depth < 10; depth++) err = wraps[(i + depth) % wraps.length](err);
    return err;
  });
  if (!chains.every((chain, i) => search(chain, roots[i]))) throw new Error("the search failed");
  return (i) => search(chains[i & 15], roots[i & 15]);
}

function loopIs(err, target) {
  while (err && err !== target) err = err.cause;
  return err === target;
}

function loopAs(err) {
  while (err && !(err instanceof Target)) err = err.cause;
  return err;
}

const [ErrQuota, ErrLocked] = [errors.New("quota"), errors.New("locked")];

/** Returns the operation `handle` on three wraps around a real ENOENT. */
function onMissingFile(wrap, handle) {
  const errs = some((i) => wrap(wrap(wrap(Try(() => readFileSync(paths[i]))[1]))));
  if (!errs.every((err) => handle(err) === 404)) throw new Error("the handler failed");
  return (i) => handle(errs[i & 15]);
}

function statusByIsOf({
  errors: { Is },
  context: { Canceled, DeadlineExceeded },
  fs: { ErrNotExist },
}) {
  return (err) => {
    if (Is(err, Canceled)) return 499;
    if (Is(err, DeadlineExceeded)) return 504;
    if (Is(err, ErrQuota)) return 429;
    if (Is(err, ErrLocked)) return 423;
    return Is(err, ErrNotExist) ? 404 : 500;
  };
}

function statusByLoop(err) {
  for (; err; err = err.cause) {
    if (err.name === "AbortError") return 499;
    if (err.name === "TimeoutError") return 504;
    if (err === ErrQuota) return 429;
    if (err === ErrLocked) return 423;
    if (err.code === "ENOENT") return 404;
  }
  return 500;
}

const wrapUser = (i) => Errorf("user %d: %w", i, causes[i & 15]);
const bareUser = (i) =>
  new Error(`user ${i}: ${causes[i & 15].message}`, { cause: causes[i & 15] });

function lifeOf(wrap, is) {
  return (i) => {
    const root = causes[i & 15];
    const err = wrap("request", i, wrap("user", i, wrap("query", i, root)));
    return is(err, root) && read(err.message) && err;
  };
}
const lifeFormats = { request: "request %d: %w", user: "user %d: %w", query: "query %d: %w" };
const life = lifeOf((what, i, err) => Errorf(lifeFormats[what], i, err), Is);

/** Makes a case that runs with `set(value)`. */
function withSetting(set, value, usual) {
  const around = (work) => {
    set(value);
    const result = work();
    set(usual);
    return result;
  };
  return (run) => ({ run, around });
}
const withFrames = (frames) => withSetting(errors.CaptureStacks, frames, true);
const withLimit = (limit) => withSetting((to) => (Error.stackTraceLimit = to), limit, 10);

/** Makes a group that has `caseOf` the last release, and of today's package. */
const besideRelease = (caseOf) => async () => ({
  "the last release": caseOf(await import(process.env.ERRORF_RELEASED)),
  errorf: caseOf(await import(process.env.ERRORF_TODAY)),
});

export const groups = {
  life: () => ({
    "`new Error` and a `cause` loop": lifeOf(
      (what, i, cause) => new Error(`${what} ${i}: ${cause.message}`, { cause }),
      loopIs,
    ),
    errorf: life,
    "errorf, `CaptureStacks(1)`": withFrames(1)(life),
    "errorf, `CaptureStacks(false)`": withFrames(false)(life),
  }),
  handler: () => ({
    "a `cause` loop": onMissingFile(nativeWrap, statusByLoop),
    errorf: onMissingFile(errorfWrap, statusByIsOf(errorf)),
  }),
  mixedIs: () => ({
    "a `cause` loop": through(mixedWraps, loopIs),
    "errorf `Is`": through(mixedWraps, Is),
    "errorf `As`": through(mixedWraps, (err) => As(err, Target)),
  }),
  wrap: () => ({
    "`new Error`": bareUser,
    errorf: wrapUser,
    "errorf, `CaptureStacks(1)`": withFrames(1)(wrapUser),
    "`new Error` with one frame": withLimit(1)(bareUser),
    "pony-cause": (i) => new ErrorWithCause(`user ${i}`, { cause: causes[i & 15] }),
    verror: (i) => new VError(causes[i & 15], "user %d", i),
    "@superbuilders/errors": (i) => superbuilders.wrap(causes[i & 15], `user ${i}`),
  }),
  release: besideRelease(
    ({ fmt: { Errorf } }) =>
      (i) =>
        Errorf("user %d: %w", i, causes[i & 15]),
  ),
  releaseIs: besideRelease((it) =>
    through([wrapOf(it)], it.errors.Is, () => it.errors.New("root")),
  ),
  releaseHandler: besideRelease((it) => onMissingFile(wrapOf(it), statusByIsOf(it))),
  makers: () => ({
    "`new Error`": bareUser,
    "`New`": (i) => errors.New(words[i & 15]),
    "`Errorf` without `%w`": (i) => Errorf("user %d", i),
    "the factory's `Wrap`": (i) => factory.Wrap(causes[i & 15]).Errorf("user %d", i),
    "pkg/errors' `Wrap`": (i) => pkg.Wrap(causes[i & 15], words[i & 15]),
  }),
  stackless: () => ({
    "`new Error` with no stack": withLimit(undefined)(bareUser),
    "errorf, `CaptureStacks(false)`": withFrames(false)(wrapUser),
  }),
  is: () => ({
    "a `cause` loop": through([nativeWrap], loopIs),
    "errorf, `%w` links": through([errorfWrap], Is, () => errors.New("root")),
    "@superbuilders/errors": through([nativeWrap], superbuilders.is),
  }),
  otherLinks: () => ({
    "a `cause` loop over the factory's links": through([factoryWrap], loopIs),
    "errorf, the factory's links": through([factoryWrap], Is),
    "errorf, native links": through([nativeWrap], Is),
  }),
  as: () => ({
    "a `cause` loop": through([nativeWrap], loopAs),
    errorf: through([errorfWrap], (err) => As(err, Target)),
    "pony-cause": through([nativeWrap], (err) => findCauseByReference(err, Target)),
    "@superbuilders/errors": through([nativeWrap], (err) => superbuilders.as(err, Target)),
  }),
};
