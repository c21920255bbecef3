/** An ESLint plugin for mistakes in handling errors. It needs type information. @module */

import type { ESLint, Linter } from "eslint";
import { checkVersions } from "./requirements.ts";
import { noDroppedError } from "./rules/no-dropped-error/index.ts";
import { noDynamicFormat } from "./rules/no-dynamic-format/index.ts";
import { noImpossibleIs } from "./rules/no-impossible-is.ts";
import { noLogAndReturn } from "./rules/no-log-and-return.ts";
import { noMistakenError } from "./rules/no-mistaken-error.ts";
import { noNilOnError } from "./rules/no-nil-on-error.ts";
import { noOverwrittenError } from "./rules/no-overwritten-error/index.ts";
import { noSwappedIs } from "./rules/no-swapped-is.ts";
import { noUnreadVerb } from "./rules/no-unread-verb.ts";
import { noWrappedNil } from "./rules/no-wrapped-nil.ts";
import { noWrongError } from "./rules/no-wrong-error/index.ts";
import { preferAs } from "./rules/prefer-as.ts";
import { preferIs } from "./rules/prefer-is/index.ts";
import { preferWrapVerb } from "./rules/prefer-wrap-verb.ts";
import { sentinelNameRule } from "./rules/sentinel-name.ts";

checkVersions();

const recommendedRules = {
  "no-dropped-error": noDroppedError,
  "no-dynamic-format": noDynamicFormat,
  "no-impossible-is": noImpossibleIs,
  "no-log-and-return": noLogAndReturn,
  "no-mistaken-error": noMistakenError,
  "no-nil-on-error": noNilOnError,
  "no-overwritten-error": noOverwrittenError,
  "no-swapped-is": noSwappedIs,
  "no-unread-verb": noUnreadVerb,
  "no-wrapped-nil": noWrappedNil,
  "no-wrong-error": noWrongError,
  "prefer-as": preferAs,
  "prefer-is": preferIs,
  "sentinel-name": sentinelNameRule,
};

const recommended: Linter.Config = {
  name: "errorf/recommended",
  rules: Object.fromEntries(
    Object.keys(recommendedRules).map((name) => [`errorf/${name}`, "error"]),
  ),
};

const strict: Linter.Config = {
  name: "errorf/strict",
  // This keeps `checkCaught` on when a later config gives one of these rules other options.
  settings: { errorf: { strict: true } },
  rules: {
    ...recommended.rules,
    "errorf/prefer-as": ["error", { checkCaught: true }],
    "errorf/prefer-is": ["error", { checkCaught: true }],
  },
};

/**
 * The plugin. Add one of its configs to a flat config that has typed linting on.
 * `configs.recommended` reports dropped and mishandled errors. `configs.strict` also reports
 * each type test and field read of a caught error that would break if the error were wrapped.
 */
const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config; strict: Linter.Config } } = {
  meta: { name: "errorf" },
  // ESLint and typescript-eslint describe the same rule objects with different types.
  rules: {
    ...recommendedRules,
    "prefer-wrap-verb": preferWrapVerb,
  } as unknown as ESLint.Plugin["rules"],
  configs: { recommended, strict },
};
recommended.plugins = { errorf: plugin };
strict.plugins = { errorf: plugin };

export default plugin;
