// Which checks are enabled by each combination of configs and options.

import plugin from "errorf/eslint";
import { expect, test } from "vitest";
import { addSample } from "./support/compiler.ts";
import { lintWithConfigs } from "./support/linter.ts";

const { recommended, strict } = plugin.configs;
const source = addSample(`
declare const save: () => Error | null, retry: <T>(fn: () => T) => T, timed: typeof retry;
export const results = [retry(save), timed(save)];
try {} catch (e: any) { e instanceof RangeError; e.code === "ENOENT"; }`);

const configureRule = (rule, ...entry) => ({ rules: { [`errorf/${rule}`]: entry } });
const withAllow = configureRule("no-dropped-error", "error", { allow: ["timed"] });

test.each([
  [
    "recommended checks callbacks",
    [recommended],
    ["unexpectedCallbackError", "unexpectedCallbackError"],
  ],
  [
    "strict also checks caught errors",
    [strict],
    ["unexpectedCallbackError", "unexpectedCallbackError", "instanceofOnCaught", "errnoComparison"],
  ],
  [
    "allow disables no check",
    [strict, withAllow],
    ["unexpectedCallbackError", "instanceofOnCaught", "errnoComparison"],
  ],
  [
    "a new severity disables no check",
    [strict, configureRule("prefer-as", "warn"), configureRule("prefer-is", "warn", {})],
    ["unexpectedCallbackError", "unexpectedCallbackError", "instanceofOnCaught", "errnoComparison"],
  ],
  [
    "checkCaught enables one rule's check",
    [recommended, configureRule("prefer-is", "error", { checkCaught: true })],
    ["unexpectedCallbackError", "unexpectedCallbackError", "errnoComparison"],
  ],
  [
    "checkCallbacks disables its check",
    [strict, configureRule("no-dropped-error", "error", { checkCallbacks: false })],
    ["instanceofOnCaught", "errnoComparison"],
  ],
  [
    "the rules of strict work without its settings",
    [{ plugins: { errorf: plugin }, rules: strict.rules }],
    ["unexpectedCallbackError", "unexpectedCallbackError", "instanceofOnCaught", "errnoComparison"],
  ],
])("%s", (_, configs, expected) => {
  expect(lintWithConfigs(configs, source).map(({ messageId }) => messageId)).toEqual(expected);
});

test("strict has the same rules as recommended", () => {
  expect(Object.keys(strict.rules)).toEqual(Object.keys(recommended.rules));
});

test("a misspelt option is refused", () => {
  const misspelt = configureRule("prefer-as", "error", { checkCatch: true });
  expect(() => lintWithConfigs([strict, misspelt], source)).toThrow("checkCatch");
});
