import { expect, test } from "vitest";
import { addSample } from "../support/compiler.ts";
import { lintWithRule } from "../support/linter.ts";
import { createRuleTester } from "../support/rule-tester.ts";
import { wrapInCatch } from "../support/templates.ts";

const runCases = createRuleTester("prefer-as");

const options = [{ checkCaught: true }];
const parser = "const parser = { catch(fn: (e: any) => void) {} };";

/** Returns a case and its output: `template` with `instanceof`, and with `As` followed by `suffix`. */
const withSuggestion = (template, subject, suffix = "") => [
  template.replace("TEST", `${subject} instanceof Special`),
  template.replace("TEST", `errors.As(${subject}, Special)${suffix}`),
];
const withBooleanSuggestion = (template, subject) => withSuggestion(template, subject, " !== null");

runCases({
  valid: [
    "err instanceof Error; thrown instanceof Special; err instanceof Map;",
    "const known = new Special() as Special | AggregateError; known instanceof Special;",
    "class A { Is(target: error) { return target instanceof Special; } }",
    "const isSpecial = (e: Error): e is Special => e instanceof Special;",
    "for (const e of errors.All(err)) e instanceof Special;",
    "[...errors.All(err)].filter((x) => x instanceof Special); Array.from(errors.All(err), (x) => x instanceof Special);",
    "const all = Array.from(errors.All(err)); all.reverse().some((x) => x instanceof Special); all.at(-1) instanceof Special;",
    "if (thrown instanceof Error && thrown instanceof Special) return;",
  ],
  invalid: {
    instanceofOnError: [
      withBooleanSuggestion("TEST;", "err"),
      withBooleanSuggestion("TEST;", 'fmt.Errorf("a")'),
      withBooleanSuggestion("if (errors.Is(err, io.EOF)) TEST;", "err"),
      ["if (err) err instanceof TypeError;", "if (err) errors.As(err, TypeError) !== null;"],
      ["load()[1] instanceof errors.Base;", "errors.As(load()[1], errors.Base) !== null;"],
    ],
  },
});

runCases({
  options,
  valid: [
    wrapInCatch("e instanceof Error; e instanceof Map; errors.As(e, RangeError);"),
    wrapInCatch("for (const node of errors.All(e)) node instanceof Special;"),
    wrapInCatch("[...errors.All(e)].some((node: unknown) => node instanceof Special);"),
    `const isSpecial = (e: unknown): e is Special => e instanceof Special; ${wrapInCatch("isSpecial(e);")}`,
    "class A { Is(error: unknown) { return error instanceof Special; } }",
    'const test = (err: unknown) => err instanceof Special; errors.Sentinel("special", test);',
    "withDefer((defer) => { defer((frame) => { const r = frame.recover(); r instanceof Special; }); });",
    "withDefer((defer) => { defer((frame) => { let r; if ((r = frame.recover())) r instanceof Special; }); });",
    "withDefer((defer) => { defer((frame) => frame.recover() instanceof Special); });",
    "const item = null! as string | Special; item instanceof Special;",
  ],
  invalid: {
    instanceofOnCaught: [
      withSuggestion("try {} catch (e) { if (TEST) return; }", "e"),
      [
        wrapInCatch("if (e instanceof Error && !(e instanceof Special)) throw e;"),
        wrapInCatch("if (e instanceof Error && !errors.As(e, Special)) throw e;"),
      ],
      [
        wrapInCatch("ids.some(() => (e as object) instanceof Special);"),
        wrapInCatch("ids.some(() => errors.As(e as object, Special) !== null);"),
      ],
      withBooleanSuggestion(wrapInCatch("e = errors.Unwrap(e); TEST;"), "e"),
      withBooleanSuggestion(wrapInCatch("TEST;"), "e.cause"),
      withBooleanSuggestion("saveAsync().catch((e) => TEST);", "e"),
      withBooleanSuggestion("saveAsync().then(() => 1, function (e) { return TEST; });", "e"),
      withBooleanSuggestion(
        "function handle(e: unknown): boolean { return TEST; } saveAsync().catch(handle);",
        "e",
      ),
      withBooleanSuggestion("TEST;", "thrown"),
      withBooleanSuggestion("thrown instanceof Error && TEST;", "thrown"),
      withBooleanSuggestion("Promise.resolve(thrown).then((value) => TEST);", "value"),
      withBooleanSuggestion(`${parser} parser.catch((e) => TEST);`, "e"),
      withBooleanSuggestion(
        'for (const it of await Promise.allSettled([1])) it.status === "rejected" && TEST;',
        "it.reason",
      ),
    ],
    instanceofOnError: [
      withBooleanSuggestion(wrapInCatch("const failure = e as Error; TEST;"), "failure"),
      withBooleanSuggestion("saveAsync().catch((e: Error) => TEST);", "e"),
    ],
  },
});

// There is a suggestion only where no code depends on the narrowed type.
runCases({
  options,
  invalid: {
    instanceofOnError: [
      withSuggestion("if (TEST) throw err;", "err"),
      withSuggestion("if (flag && TEST) console.log(`${err}`, err, err?.message);", "err"),
      withSuggestion('if (TEST) return failf("a: %w", err); return nil;', "err"),
      withSuggestion("const g = (): error => (TEST ? err : nil);", "err"),
      withBooleanSuggestion(
        "const retry = (test: (e: Error) => boolean) => {}; retry((e) => TEST);",
        "e",
      ),
      ["flag === err instanceof Special;", "flag === (errors.As(err, Special) !== null);"],
      "if (err instanceof Special) return err.special;",
      "if (err instanceof Special) return err.message;",
      "if (!(err instanceof Special)) return; const { special } = err;",
      "const isSpecial = err instanceof Special; if (isSpecial) err.special;",
      "const g = (): Error => (err instanceof Special ? err : ErrGone);",
      "ids.map(save).filter((x) => x instanceof Special);",
      "const isSpecial = (e: Error) => e instanceof Special;",
      "err instanceof (flag ? Special : AggregateError);",
    ],
    instanceofOnCaught: [
      withSuggestion(wrapInCatch("if (TEST) console.log(e.message);"), "e"),
      withSuggestion(wrapInCatch("if (TEST) return; if (e instanceof Map) e.size;"), "e"),
      wrapInCatch("if (e instanceof Special) return e.special;"),
      wrapInCatch("const take = (it: Special) => {}; if (e instanceof Special) take(e);"),
      wrapInCatch("if (e instanceof Special) return (e as Special).special;"),
    ],
  },
});

const createPredicateFile = (test) => `export const f = (err: Error): boolean => ${test};`;
runCases({ scope: "file", valid: [createPredicateFile("err instanceof RangeError")] });
runCases({
  options,
  scope: "file",
  invalid: {
    instanceofOnError: [
      [
        createPredicateFile("err instanceof RangeError"),
        `import { errors } from "errorf";\n${createPredicateFile("errors.As(err, RangeError) !== null")}`,
      ],
    ],
  },
});

const withoutImport = addSample(`
  declare const save: () => import("errorf").error, load: () => import("errorf").Result<1>;
  export const plain = (a: Error, b: Error | null) => a instanceof TypeError || b instanceof TypeError;
  const first = save(), [, second] = load();
  first instanceof TypeError;
  second instanceof TypeError;`);
test("in a file that does not import errorf, only errorf's types are reported", () => {
  expect(lintWithRule("prefer-as", withoutImport).map(({ line }) => line)).toEqual([5, 6]);
});

const caught = addSample(wrapInCatch("if (e instanceof RangeError) e.message;"));
test("the message gives the call of As, and how it differs from instanceof", () => {
  const [{ message }] = lintWithRule("prefer-as", caught, options);
  expect(message).toContain("Use `errors.As(e, RangeError)`");
  expect(message).toContain("Read any fields from that match, not from `e`.");
  expect(message).toContain("also looks inside an error that was already translated");
});
