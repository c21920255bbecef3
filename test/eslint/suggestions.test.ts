// Runs code after its suggestion. Where the rule found no fault in a run, it must do as it did before.

import * as errorf from "errorf";
import ts from "typescript";
import { expect, test } from "vitest";
import { getCompilerErrors } from "./support/compiler.ts";
import { lintWithRule } from "./support/linter.ts";

const { errors, fmt, io } = errorf;

function evaluateModule(source) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exports = {};
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  new Function("exports", "require", outputText)(exports, () => errorf);
  return exports.f;
}

/** Returns the function `f` as it is written, and as `rule` would have it. */
function loadBothVersions(rule, f) {
  const source = `import { errors, fmt, io, type error } from "errorf";\nexport const f = ${f}`;
  const [{ fix }] = lintWithRule(rule, source)[0].suggestions;
  const rewritten = source.slice(0, fix.range[0]) + fix.text + source.slice(fix.range[1]);
  expect([...getCompilerErrors(rewritten), ...lintWithRule(rule, rewritten)]).toEqual([]);
  return [source, rewritten].map(evaluateModule);
}

test.each([
  "fmt.Errorf(`open ${s}: %w`, io.EOF)",
  'fmt.Errorf("%5d \\"" + s + "\\"\\n\\\\: %w", 1, io.EOF)',
  "fmt.Errorf(`${s}%% full`)",
  "fmt.Errorf(`\\`\\${${s}} ${s.length / 2} ${[s, 1]}: %w`, io.EOF)",
  "fmt.Errorf(1 + 2 + s + 1 + 2)",
])("no-dynamic-format on %s", (call) => {
  const [before, after] = loadBothVersions("no-dynamic-format", `(s: string) => ${call}`);
  expect(after("a_20b").message).toBe(before("a_20b").message);
  expect(after("a%20b").message).toBe(before("a_20b").message.replaceAll("_", "%"));
  expect(after("a%20b").cause).toBe(before("a_20b").cause);
});

test.each([["text"], [7], [io.EOF], [{ message: "shaped" }]])(
  "prefer-wrap-verb on a thrown %j",
  (x) => {
    const f = '(x: unknown) => { try { throw x; } catch (e) { return fmt.Errorf("a: %v", e); } }';
    const [, after] = loadBothVersions("prefer-wrap-verb", f);
    expect(after(x).message).toBe(`a: ${x.message ?? x}`);
    expect(after(x).cause.value ?? after(x).cause).toBe(x);
  },
);

test.each([
  ["prefer-is", "(e: error) => ((String(e), e) === io.EOF ? e?.message : 0)"],
  ["prefer-is", "(e: error) => (e !== io.EOF ? 0 : e.message)"],
  ["no-swapped-is", "(e: error) => (errors.Is(io.EOF, (String(e), e)) ? e?.message : 0)"],
])("%s on %s", (rule, f) => {
  const [before, after] = loadBothVersions(rule, f);
  const plain = [io.EOF, null, errors.New("other")];
  expect(plain.map(after)).toEqual(plain.map(before));
  expect(after(fmt.Errorf("a: %w", io.EOF))).toBe("a: EOF");
});
