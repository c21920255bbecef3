import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-nil-on-error");

const wrapInFunction = (body, type = "error") => `function g(): ${type} { ${body} }`;

runCases({
  valid: [
    "if (err !== nil) return err; return nil;",
    "if (err === nil) return nil; return err;",
    "if (err !== nil) { fmt.Println(err); return nil; } return nil;",
    "if (err !== nil) { if (errors.Is(err, io.EOF)) return nil; return err; } return nil;",
    "if (err && errors.Is(err, io.EOF)) return nil; return err;",
    "if (errors.Is(err, ErrGone)) return err; if (err) return nil; return nil;",
    "if (err || flag) return nil; return nil;",
    "if (err) { err = save(); return nil; } return nil;",
    "if (err) { const later = (): error => nil; return ErrGone; } return nil;",
    "if (text) return nil; return nil;",
    "if (err !== nil) { if (signal.aborted) return nil; return err; } return nil;",
    "if (err !== nil && signal.aborted) return nil; return err;",
    "if (err !== nil) return signal.aborted ? nil : err; return nil;",
  ]
    .map((body) => wrapInFunction(body))
    .concat(wrapInFunction("if (err) return null; return text;", "string | null")),
  invalid: {
    swallowedError: [
      wrapInFunction("if (err !== nil) return nil; return nil;"),
      wrapInFunction("const e = save(); if (e) { return null; } return e;"),
      wrapInFunction("if (flag && nil != err) return nil; return err;"),
      wrapInFunction("if (!err) return ErrGone; else return nil;"),
      wrapInFunction("if (err === nil) return ErrGone; return nil;"),
      wrapInFunction("return err ? nil : ErrGone;"),
      wrapInFunction(
        "const [n, e] = load(); if (e !== nil) return [0, nil]; return [n, nil];",
        "Result<number>",
      ),
      `async ${wrapInFunction("if (err) return nil; return nil;", "Promise<error>")}`,
      "const g: () => error = () => (err ? nil : ErrGone);",
      wrapInFunction("if ((err = save()) !== nil) return nil; return nil;"),
      wrapInFunction("return deferring(() => { if (err) return nil; return nil; });"),
      wrapInFunction('if (err) return ["", 0, nil]; return split();', "Results<[string, number]>"),
      wrapInFunction("if (err) return [0, nil]; return count();", "readonly [number, error]"),
    ],
  },
});
