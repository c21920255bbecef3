// Each group's first case is a peer or the native form, so errorf's ratio is to that.

import { inspect } from "node:util";
import { ErrorWithCause, stackWithCauses } from "pony-cause";
import VError from "verror";
import { Sprintf } from "../../dist/node/fmt/index.js";
import * as pkg from "../../dist/node/pkg/errors.js";
import { causes, paths, read, reasons, some } from "../inputs.js";

/** Returns chains of three calls of `wrap`. */
const createChains = (wrap) => some((i) => wrap(wrap(wrap(causes[i]))));
const wrapNative = (cause) => new Error("layer", { cause });
const wrapPkg = (cause) => pkg.Wrap(cause, "layer");

export const groups = {
  pkgNew: () => ({
    "new Error": (i) => new Error(reasons[i & 15]),
    "errorf, New": (i) => pkg.New(reasons[i & 15]),
    "errorf, Errorf": (i) => pkg.Errorf("open %s", paths[i & 15]),
  }),
  pkgWrap: () => ({
    "new Error with a cause": (i) =>
      new Error(`loading: ${causes[i & 15].message}`, { cause: causes[i & 15] }),
    "errorf, Wrap": (i) => pkg.Wrap(causes[i & 15], "loading"),
    "errorf, Wrapf": (i) => pkg.Wrapf(causes[i & 15], "open %s", paths[i & 15]),
    "errorf, WithStack": (i) => pkg.WithStack(causes[i & 15]),
    "errorf, WithMessage": (i) => pkg.WithMessage(causes[i & 15], "loading"),
    verror: (i) => new VError(causes[i & 15], "open %s", paths[i & 15]),
  }),
  pkgCause() {
    const [nativeChains, pkgChains] = [wrapNative, wrapPkg].map(createChains);
    const verrorChains = createChains((cause) => new VError(cause, "layer"));
    const findRoot = (err, getCause) => {
      for (let cause; (cause = getCause(err));) err = cause;
      return err;
    };
    return {
      "a loop over VError.cause": (i) => findRoot(verrorChains[i & 15], VError.cause),
      "a loop over cause": (i) => findRoot(nativeChains[i & 15], (err) => err.cause),
      errorf: (i) => pkg.Cause(pkgChains[i & 15]),
    };
  },
  pkgStacks() {
    const [nativeChains, pkgChains] = [wrapNative, wrapPkg].map(createChains);
    const ponyChains = createChains((cause) => new ErrorWithCause("layer", { cause }));
    return {
      "util.inspect": (i) => read(inspect(nativeChains[i & 15])),
      "pony-cause": (i) => read(stackWithCauses(ponyChains[i & 15])),
      "errorf, %+v": (i) => read(Sprintf("%+v", pkgChains[i & 15])),
    };
  },
};
