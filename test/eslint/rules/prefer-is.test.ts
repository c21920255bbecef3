import * as syscall from "errorf/syscall";
import { expect, test } from "vitest";
import { errnos } from "../../../src/eslint/rules/prefer-is/errnos.ts";
import { addSample } from "../support/compiler.ts";
import { lintWithRule } from "../support/linter.ts";
import { createRuleTester } from "../support/rule-tester.ts";
import { wrapInCatch } from "../support/templates.ts";

const runCases = createRuleTester("prefer-is");

const options = [{ checkCaught: true }];
const parser = "const parser = { catch(fn: (e: any) => void) {} };";
const withReader = (code) => `const r = { Read: load, readLine: loadAsync, ready: save }; ${code}`;

runCases({
  valid: [
    "err === nil; err !== undefined; ErrGone === null; ErrGone === io.EOF; err === save();",
    "const local = save(); err === local;",
    "switch (err) { case nil: }",
    "Object.is(err, io.EOF);",
    "class A { Is(target: error) { return target === ErrGone; } }",
    "({ As: () => err === io.EOF });",
    "for (const e of errors.All(err)) e === io.EOF;",
    "err === fs.SkipDir; fs.SkipAll !== err; switch (err) { case fs.SkipDir: }",
    "context.Err(signal) === context.Canceled; const e = context.Err(signal); switch (e) { case context.DeadlineExceeded: }",
    withReader(
      "const [n, e] = r.Read(); e === io.EOF; e !== io.ErrUnexpectedEOF; r.Read()[1] === io.EOF;",
    ),
    withReader("let e: error = nil; while (e !== io.EOF) [, e] = await r.readLine();"),
    withReader("err = save(); [, err] = r.Read(); switch (err) { case io.EOF: }"),
  ],
  invalid: {
    sentinelComparison: [
      ["err === ErrGone;", "errors.Is(err, ErrGone);"],
      ["io.EOF !== err;", "!errors.Is(err, io.EOF);"],
      ["thrown == other.missing;", "errors.Is(thrown, other.missing);"],
      ["const errors = 1; err === io.EOF;", "const errors = 1; pkg.Is(err, io.EOF);"],
      "const errors = 1, pkg = 2, Is = 3; err === io.EOF;",
      "switch (err) { case nil: case io.EOF: }",
      ["(save(), err) === io.EOF;", "errors.Is((save(), err), io.EOF);"],
      [
        "if (err === io.EOF) return err.message;",
        "if (errors.Is(err, io.EOF)) return err.message;",
      ],
      "if (thrown === io.EOF) return thrown.Error();",
      [
        'if (thrown === io.EOF) return "thrown"; /* thrown */',
        'if (errors.Is(thrown, io.EOF)) return "thrown"; /* thrown */',
      ],
      ...[
        "const [n, e] = r.Read(); switch (e) { case ErrGone: }",
        "switch (r.ready()) { case io.EOF: }",
        '[, err] = r.Read(); err = failf("%w", err); switch (err) { case io.EOF: }',
        "const [n, e] = Try(() => r.Read()); switch (e) { case io.EOF: }",
      ].map(withReader),
      "switch (context.Cause(signal)) { case context.Canceled: }",
    ],
  },
});

runCases({
  options,
  valid: [
    wrapInCatch("errors.As(e, Special)?.special === true; e === nil;"),
    wrapInCatch(
      'e.message.includes("a"); e.message.length; e.stack.split("a"); e.toString(); e.name;',
    ),
    wrapInCatch(
      'e.stack !== undefined; e.message !== ""; e.cause === nil; typeof e.name === "string";',
    ),
    wrapInCatch(
      'const { message, cause, ...rest } = e; console.log(message, cause); "cause" in e;',
    ),
    wrapInCatch("e.status = 500; delete e.config; new Set<unknown>().has(e.cause);"),
    'err?.Error(); const g = (other: Error) => other.name === "a";',
    "const g = (err: Special) => err.special;",
    wrapInCatch("if (e instanceof Special && e.special === true) return;"),
    wrapInCatch("if (!(e instanceof Special)) throw e; const { special } = e; special === true;"),
    wrapInCatch("const own = e instanceof Special ? e : undefined; own?.special === true;"),
    "if (err?.cause instanceof Special) err.cause.special === true;",
    'try {} catch (e) { if (typeof e === "string") e.trim(); else if (Array.isArray(e)) e.join(); }',
    "(error: Error | { field: string }) => (error instanceof Error ? error.message : error.field);",
    'if (err instanceof RangeError) err.message === "a";',
    "const isGone = (err: any): err is Special => err.status === 410;",
    'errors.Sentinel("gone", (err: any) => err.status === 410);',
    'const isGone = (error: any) => error.status === 410; errors.Sentinel("gone", isGone);',
    "class A { Is(err: any) { return err.status === 410; } }",
    "[...errors.All(err)].some((error: any) => error.status === 410);",
    "const typed = (error: { status: number }) => error.status === 410;",
    "const otherName = (reply: any) => reply.status === 410;",
    `${parser} parser.catch((e) => e.status === 410);`,
    "const error = JSON.parse(text); error.status === 410;",
    "const { a } = a; a === 1; const b = c.d, c = b.d; c === 1;",
  ],
  invalid: {
    fieldRead: [
      wrapInCatch("e.status === 404;"),
      wrapInCatch("404 !== (e as { status: number }).status;"),
      wrapInCatch("e.status >= 500;"),
      wrapInCatch("e.response?.status === 404;"),
      wrapInCatch("e.errors[0].code === 2;"),
      wrapInCatch('e.name === "AbortError";'),
      wrapInCatch('e.name === "ENOENT";'),
      wrapInCatch('e.code === "ENOTFOUND";'),
      wrapInCatch("e.code === text;"),
      wrapInCatch('e.response.data.code === "ENOENT";'),
      wrapInCatch("console.log(e.status);"),
      wrapInCatch("if (e.status) return;"),
      wrapInCatch("const isNetworkCode = (code: string) => true; isNetworkCode(e?.code);"),
      wrapInCatch('typeof e.code === "string";'),
      wrapInCatch('const { code } = e; code === "ENOENT"; console.log(code);'),
      wrapInCatch('switch (e.code) { case "EPIPE": case "OTHER": }'),
      wrapInCatch('"status" in e;'),
      wrapInCatch("e[text];"),
      wrapInCatch("e.attempts += 1;"),
      wrapInCatch("e.retry();"),
      wrapInCatch("let status; ({ status } = e);"),
      "try {} catch ({ status }: any) {}",
      wrapInCatch('e.message.startsWith("Not Found");'),
      wrapInCatch('e.name.includes("Timeout");'),
      wrapInCatch('["AbortError"].includes(e.name);'),
      wrapInCatch('switch (e.name) { case "AbortError": }'),
      wrapInCatch('const message = e.message ?? ""; message === text;'),
      wrapInCatch('const { name } = e; name === "AbortError";'),
      wrapInCatch("e.cause.message;"),
      wrapInCatch("e.cause?.cause.status;"),
      wrapInCatch("const { cause } = e; cause.status;"),
      wrapInCatch("const { cause: { status } } = e;"),
      'const g = (error: Error) => error.name === "AbortError";',
      "const g = (err?: Error) => (err as Special).special;",
      wrapInCatch("switch (e.status) { case 404: case 410: }"),
      wrapInCatch("ids.includes(e.status);"),
      wrapInCatch("[404, 410].indexOf(e.status) >= 0;"),
      wrapInCatch('new Set(["EPIPE", "ENOTFOUND"]).has(e.code);'),
      wrapInCatch("const status = e.status ?? 500; status === 404;"),
      wrapInCatch("const { response } = e; response?.status === 404;"),
      wrapInCatch("const { response: { status } } = e; status === 404;"),
      wrapInCatch("const own = e as Special; own.special === true;"),
      wrapInCatch('const failure = e instanceof Error ? e : new Error(); failure.name === "a";'),
      'try {} catch (e) { if (e instanceof Error && e.message === "a") return; }',
      "saveAsync().catch((e: Special) => e.special === true);",
      "saveAsync().catch(({ status }) => status === 404);",
      "const isGone = (error: any) => error.status === 410;",
      "const isGone = (err: unknown) => (err as { status?: number }).status === 410;",
      "const isGone = ({ error }: { error: any }) => error.status === 410;",
      'err?.name === "a";',
    ],
  },
});
runCases({
  valid: [wrapInCatch("e.status === 404; switch (e.name) { case text: }")],
});
runCases({
  options,
  invalid: { sentinelComparison: [wrapInCatch("switch (e.cause) { case io.EOF: }")] },
});

/** Returns a case and its output: `template` with `comparison`, and with the call of `Is`. */
const withSuggestion = (template, comparison, negation = "") => [
  template.replace("TEST", comparison),
  template.replace("TEST", `${negation}errors.Is(e, syscall.ENOENT)`),
];

runCases({
  options,
  valid: [
    wrapInCatch("errors.Is(e, syscall.ENOENT);"),
    'const reply = { code: text }; reply.code === "ENOENT"; const { code } = reply; code === "ENOENT";',
    'const reply = { code: text }; const code = reply.code ?? ""; code === "ENOENT";',
    'class Coded extends Error { code = "" } const found = errors.As(err, Coded); found?.code === "ENOENT";',
    'for (const link of errors.All(err)) (link as { code?: string }).code === "ENOENT";',
  ],
  invalid: {
    errnoComparison: [
      withSuggestion(wrapInCatch("TEST;"), 'e.code === "ENOENT"'),
      withSuggestion(wrapInCatch("TEST;"), 'e.cause.code === "ENOENT"'),
      withSuggestion(wrapInCatch("TEST;"), '"ENOENT" != e?.["code"]', "!"),
      withSuggestion(wrapInCatch('const missing = "ENOENT"; TEST;'), "e.code === missing"),
      withSuggestion("saveAsync().catch((e) => TEST);", 'e.code === "ENOENT"'),
      withSuggestion(
        "const [, e] = await Try(Promise.resolve(1)); if (e && TEST) return;",
        '(e as { code?: string }).code === "ENOENT"',
      ),
      withSuggestion("const e = err as { code?: string }; TEST;", 'e.code === "ENOENT"'),
      withSuggestion(
        `interface Coded extends Error { code: string } const isCoded = (e: unknown): e is Coded => true; ${wrapInCatch("isCoded(e) && TEST;")}`,
        'e.code === "ENOENT"',
      ),
      withSuggestion(
        `const isCoded = (e: unknown): e is Error & { code: string } => true; ${wrapInCatch("isCoded(e) && TEST;")}`,
        'e.code === "ENOENT"',
      ),
      // The suggestion also replaces an `in` test that only guards the comparison.
      withSuggestion(
        "const [, e] = Try(() => 1); if (e && TEST) return;",
        '"code" in e && e.code === "ENOENT"',
      ),
      withSuggestion(
        "try {} catch (e) { if (e instanceof Error && TEST) console.log(e.message); else throw e; }",
        '"code" in e && e.code === "ENOENT"',
      ),
      withSuggestion(
        "try {} catch (e) { if (!(e instanceof Error) || TEST) throw e; }",
        '!("code" in e) || e.code !== "ENOENT"',
        "!",
      ),
      wrapInCatch('const code = e.code ?? ""; code === "ENOENT";'),
      wrapInCatch('const { code = "" } = e; code === "ENOENT";'),
      wrapInCatch('["ENOENT"].includes(e.code || "");'),
      wrapInCatch('switch (e.code) { case "EPIPE": case "EIO": }'),
      wrapInCatch('const { code } = e; code === "ENOENT";'),
      wrapInCatch('["ENOENT", "ENOTDIR"].includes(e.code);'),
      `const retried = new Set(["EBUSY"]); ${wrapInCatch("retried.has(e.code);")}`,
      'saveAsync().catch(({ code }) => code === "ENOENT");',
    ],
  },
});

/** A file whose `header` becomes `fixedHeader`, and whose comparison becomes `call`. */
const withImports = (header, fixedHeader, call = "errors.Is(err, syscall.ENOENT)") =>
  [
    [header, 'err.code === "ENOENT"'],
    [fixedHeader, call],
  ].map(([start, test]) => `${start}export const f = (err: any) => ${test};`);
const added = 'import { errors, syscall } from "errorf";\n';
const typeImport = 'import type { error } from "errorf";\n';

runCases({
  options,
  scope: "file",
  invalid: {
    errnoComparison: [
      withImports("", added),
      withImports(typeImport, added + typeImport),
      withImports("// License\n\n/** Doc. */\n", `// License\n\n${added}/** Doc. */\n`),
      withImports("#!/usr/bin/env node\n", `#!/usr/bin/env node\n${added}`),
      withImports('"use client";\n', `"use client";\n${added}`),
      withImports(
        'import { nil } from "errorf";',
        'import { errors, syscall, nil } from "errorf";',
      ),
      withImports('import { errors } from "errorf";', 'import { syscall, errors } from "errorf";'),
      withImports(
        'import * as go from "errorf";',
        'import * as go from "errorf";',
        "go.errors.Is(err, go.syscall.ENOENT)",
      ),
      withImports(
        "const errors = [], syscall = 1;\n",
        'import { Is } from "errorf/errors";\nimport { ENOENT } from "errorf/syscall";\nconst errors = [], syscall = 1;\n',
        "Is(err, ENOENT)",
      ),
      // An import would turn this script into a module.
      'const f = (err: any) => err.code === "ENOENT";',
    ],
  },
});

for (const [comparison, advice] of [
  ['e.code !== "EEXIST"', "!errors.Is(e, syscall.EEXIST)"],
  ['["EPIPE", "EIO"].includes(e.code)', "errors.Is(e, syscall.EPIPE) || errors.Is(e, syscall.EIO)"],
]) {
  const source = addSample(wrapInCatch(comparison));
  test(`the message gives the replacement of ${comparison}`, () => {
    expect(lintWithRule("prefer-is", source, options)[0].message).toContain(`Use \`${advice}\``);
  });
}

const twoReads = addSample(wrapInCatch('if ("code" in e) console.log(e.code, e.errno);'));
test("each read is reported", () => {
  const messages = lintWithRule("prefer-is", twoReads, options);
  expect(messages.map(({ message }) => /`(\w+)`/.exec(message)[1])).toEqual([
    "code",
    "code",
    "errno",
  ]);
});

const unnamed = addSample('Promise.resolve().catch(({ code }) => code === "ENOENT");');
test("where the error has no name, the message says to give it one", () => {
  expect(lintWithRule("prefer-is", unnamed, options)[0].message).toContain(
    "Replace `{ code }` with a parameter `err`. Use `errors.Is(err, syscall.ENOENT)`",
  );
});

test("the plugin knows every errno that errorf/syscall exports", () => {
  const exported = Object.keys(syscall).filter((name) => name !== "Errno");
  expect([...errnos].sort()).toEqual(exported.sort());
});
