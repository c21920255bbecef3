import { Linter } from "eslint";
import plugin from "errorf/eslint";
import tseslint from "typescript-eslint";
import { expect } from "vitest";
import { compile } from "./compiler.ts";

/** Parses each sample with the types of the shared compiler program. */
export const parser = {
  meta: { name: "sample-parser" },
  parseForESLint(code) {
    const { path, program } = compile(code);
    return tseslint.parser.parseForESLint(code, { filePath: path, programs: [program] });
  },
};

const linter = new Linter();

/** Returns the messages of `rule` on the file `code`. */
export function lintWithRule(rule, code, options = []) {
  const rules = { [`errorf/${rule}`]: ["error", ...options] };
  return lintWithConfigs([{ plugins: { errorf: plugin }, rules }], code);
}

/** Returns the messages of `configs` on the file `code`. */
export function lintWithConfigs(configs, code) {
  const messages = linter.verify(code, [{ languageOptions: { parser } }, ...configs]);
  expect(messages.filter((message) => message.fatal || message.fix)).toEqual([]);
  return messages;
}
