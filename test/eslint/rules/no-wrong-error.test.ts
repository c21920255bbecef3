import { createRuleTester } from "../support/rule-tester.ts";
import { wrapInDeferred } from "../support/templates.ts";

const runCases = createRuleTester("no-wrong-error");

const afterTwoCalls = (code) =>
  `const e1 = save(); if (e1 !== nil) return e1; const [n, e2] = load(); ${code}`;

runCases({
  valid: [
    afterTwoCalls("if (e2 !== nil) return e2; return e1;"),
    afterTwoCalls("if (e2 !== nil) return errors.Join(e1, e2); if (e1 || e2) return e2;"),
    afterTwoCalls("if (e1 !== nil || e2 !== nil) return e2;"),
    "if (err) { const e = save(); if (e) return e; return e; }",
    "let e: error = nil; ids.forEach(() => { e = save(); }); const e2 = save(); if (e) return e; if (e2) return e;",
    "let first: error = nil; for (const _ of ids) { const e = save(); if (e && !first) first = e; } return first;",
    "let all: error = nil; const e = save(); if (e) all ??= e; const none = null; if (e) return none;",
    wrapInDeferred("const e = save(); if (e !== nil && frame.err === nil) frame.err = e;"),
    "if (err === nil) return err; fmt.Println(err); return nil;",
    "if (err === nil) return err; return ErrGone;",
    "if (errors.Is(err, io.EOF)) return ErrGone; if (!err) return err; return nil;",
    "if (!err) return err; if (flag) err = save(); return err;",
    "const [n, e] = load(); if (e === nil) return [n, e]; return load();",
    "for (const _ of ids) { err = save(); if (err === nil) return err; } return err;",
    "for (const _ of ids) { fmt.Println(err); err = save(); if (err === nil) return err; } return nil;",
  ],
  invalid: {
    wrongVariable: [
      afterTwoCalls("if (e2 !== nil) return e1;"),
      afterTwoCalls("if (e2 !== nil) { fmt.Println(e2); return [0, e1]; }"),
      afterTwoCalls('if (e2) return failf("%v: %w", e1, e2);'),
      afterTwoCalls(
        "if (e2 === nil) return nil; if (errors.Is(e1, io.EOF)) return nil; return e2;",
      ),
      afterTwoCalls("if (e1 !== nil) return e2;"),
      afterTwoCalls("fmt.Println(n); if (e1 !== nil) return e2;"),
      afterTwoCalls("if (e1) return e1; return e2;"),
      "if (err) return err; const [a, b, e] = split(); if (!err) return nil; return e;",
      wrapInDeferred("if (frame.err) return; const e = save(); if (e) fmt.Println(frame.err);"),
      wrapInDeferred("if (err) return; if (frame.err) frame.err = err;"),
    ],
    invertedCondition: [
      "const e = save(); if (e === nil) return e; return nil;",
      "const e = save(); if (!e) { return [0, e]; } return load();",
      "const [n, e] = load(); if (e == null) throw e; return n;",
      "if ((err = save()) === nil) return err; return save();",
      "err = save(); if (err === nil) return err; err = save(); return err;",
      "for (const _ of ids) { const e = save(); if (e === nil) return e; } return nil;",
    ],
  },
});
