import { RuleTester } from "@typescript-eslint/rule-tester";
import plugin from "errorf/eslint";
import { afterAll, describe, expect, test } from "vitest";
import { addSample, getCompilerErrors } from "./compiler.ts";
import { lintWithRule, parser } from "./linter.ts";

Object.assign(RuleTester, { afterAll, describe, it: test });

const prelude = `
import { context, deferring, errors, errwrap, fmt, fs, io, nil, os, syscall, Try, withDefer } from "errorf";
import type { error, Result, Results } from "errorf";
import * as pkg from "errorf/pkg/errors";
import { Errorf as failf } from "errorf/fmt";
import * as other from "./look-alike.js";
import * as orm from "orm";
import * as fastify from "fastify";
declare function save(): error;
declare function saveAsync(): Promise<error>;
declare function load(): Result<number>;
declare function loadAsync(): Promise<Result<number>>;
declare function split(): Results<[string, number]>;
declare function count(): readonly [number, error];
declare const flag: boolean, text: string, size: number, ids: number[], signal: { aborted: boolean };
declare class Special extends Error { special: true }
const ErrGone = errors.New("gone");
`;

/** How a case becomes a file, by its `scope`. */
const templates = {
  function: (code) => `${prelude}async function f(err: error, thrown: unknown) { ${code} }`,
  module: (code) => prelude + code,
  file: (code) => code,
};

/**
 * Returns a function that runs cases of `rule`. `invalid` lists its cases by message id, and each must
 * get that one report. A case that is a pair also gives the output of its suggestion, which must
 * compile and pass the rule. Any other case must have no suggestion.
 */
export function createRuleTester(rule) {
  const tester = new RuleTester({ languageOptions: { parser } });

  return function runCases({ valid = [], invalid = {}, options = [], scope = "function" }) {
    const createFile = (code) => addSample(templates[scope](code));
    const createCase = (code) => ({ name: code, code: createFile(code), options });

    function createInvalidCase(messageId, item) {
      const [code, ...fixed] = [item].flat();
      const outputs = fixed.map(createFile);
      const suggestions = outputs.map((output) => ({ messageId: "suggestion", output }));
      function checkOutputs() {
        expect(outputs.flatMap(getCompilerErrors)).toEqual([]);
        expect(outputs.flatMap((output) => lintWithRule(rule, output, options))).toEqual([]);
      }
      return { ...createCase(code), errors: [{ messageId, suggestions }], after: checkOutputs };
    }

    tester.run(rule, plugin.rules[rule], {
      valid: valid.map(createCase),
      invalid: Object.entries(invalid).flatMap(([messageId, items]) =>
        items.map((item) => createInvalidCase(messageId, item)),
      ),
    });
  };
}
