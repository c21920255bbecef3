import { createRuleTester } from "../support/rule-tester.ts";
import { wrapInDeferred } from "../support/templates.ts";

const runCases = createRuleTester("no-overwritten-error");

/** A deferred function in a body that has a local error, `e`. */
const withLocalError = (code) =>
  `return deferring((defer) => { let e = save(); ${code} return e; });`;

runCases({
  valid: [
    "err = save(); if (err) return; err = save(); return err;",
    "let e: error = nil; e = save(); return e;",
    'err = save(); err = fmt.Errorf("%w", err); return err;',
    "err = save(); err ??= save(); return err;",
    "err = save(); if (flag) err = ErrGone; return err;",
    "for (const _ of text) { const e = save(); }",
    "const show = () => err; err = save(); show(); err = save(); show();",
    "try { err = save(); JSON.parse(text); err = save(); } catch { return err; }",
    "let n = 1; n = 2; return n;",
    ...[
      "frame.err = errors.Join(frame.err, save());",
      "const e = save(); if (frame.err === nil) frame.err = e;",
      "const e = save(); if (e) frame.err = e;",
      "frame.err ??= save();",
    ].map(wrapInDeferred),
    "if ((err = save()) === nil) return nil; if (!(err = save())) return nil; return err;",
    "for (const _ of ids) { err = save(); if (err) break; } return err;",
    "for (const _ of ids) err = errors.Join(err, save()); for (const _ of ids) err ??= save(); return err;",
    "for (const id of ids) { if (id < 0) err = ErrGone; const e = save(); if (e) err = e; } return err;",
    "let n; for (let i = 0; i < 3; i++) { [n, err] = load(); if (n !== null) break; } return err;",
    "let n = null; while (n === null) [n, err] = load(); return err;",
    "for (let i = 0; i < 3 && !signal.aborted; i++) err = save(); return err;",
    "for (let i = 0; i < 3; i++) { if (signal.aborted) break; err = save(); } return err;",
    "do { err = save(); } while (err !== nil); return err;",
    withLocalError("defer((frame) => { e = save(); frame.err = errors.Join(frame.err, e); });"),
    withLocalError("defer(() => fmt.Println(e)); defer(() => { e = save(); });"),
    withLocalError("defer(() => { const own = save(); if (own) fmt.Println(own); });"),
    "withDefer((defer) => { defer(() => { err = save(); }); }); return err;",
    "const run = (defer: (fn: () => void) => void) => { let e = save(); defer(() => { e = save(); }); return e; };",
  ],
  invalid: {
    overwrittenError: [
      "let e = save(); e = save(); return e;",
      "let [a, e] = load(); [a, e] = await loadAsync(); return e;",
      "err = save(); if (flag) err = save(); else err = nil; return err;",
      "err = save(); if (flag) return 1; err = save(); return err;",
      "while (flag) { err = save(); fmt.Println(1); err = save(); if (err) break; }",
      "try { err = save(); err = save(); return err; } finally { fmt.Println(1); }",
      "let [a, b, e] = split(); [a, b, e] = split(); return e;",
    ],
    overwrittenFrameErr: [wrapInDeferred("frame.err = save();")],
    overwrittenInLoop: [
      "for (const _ of text) err = save(); return err;",
      "for (let i = 0; i < size; i++) { if (flag) continue; [, err] = await loadAsync(); } if (err) return err;",
      "while (ids.length) { ids.pop(); err = save(); } return err;",
      "ids.forEach(() => { err = save(); }); return err;",
      "await Promise.all(ids.map(async () => { err = await saveAsync(); })); return err;",
    ],
    assignedInDefer: [
      withLocalError("defer(() => { e = save(); });"),
      withLocalError("defer(() => { e ??= save(); });"),
      withLocalError('defer(() => { if (e !== nil) e = failf("a: %w", e); });'),
      withLocalError("defer(() => { const closeErr = save(); if (e === nil) e = closeErr; });"),
      withLocalError("const finish = () => { [, e] = load(); }; defer(finish);"),
      "return deferring((defer) => { defer(() => { err = save(); }); return nil; });",
      "withDefer((defer) => { defer((frame) => { err = errors.From(frame.recover()); }); });",
      'deferring((defer) => { defer(({ err }) => { err = failf("%w", err); }); return save(); });',
    ],
  },
});
