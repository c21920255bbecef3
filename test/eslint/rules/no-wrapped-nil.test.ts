import { createRuleTester } from "../support/rule-tester.ts";
import { wrapInDeferred } from "../support/templates.ts";

const runCases = createRuleTester("no-wrapped-nil");

runCases({
  valid: [
    'if (err) fmt.Errorf("%w", err); fmt.Errorf("%w", err); pkg.Wrap(err, "a");',
    'if (!err) { fmt.Errorf("%v", err); errors.Join(err); other.fmt.Errorf("%w", err); other.errors.Wrap(err, ""); }',
    'let e: error = nil; [1].forEach(() => { e = save(); }); fmt.Errorf("%w", e);',
    'try { save(); } catch (e) { return fmt.Errorf("%w", e); } pkg.Wrap(save(), "a"); failf("%v", save());',
    'if (signal.aborted) return failf("%w", context.Err(signal)); failf("%w", errors.Join(...ids.map(save)));',
    'const [n, e] = load(); if (n === null) return failf("%w", e); if (save()) return failf("%w", save());',
    'let last: error = nil; for (const _ of ids) { last = save(); if (!last) return; } return failf("%w", last);',
    'if (save( /* again */ ) !== nil) return failf("%w", save());',
    'const a = save(), b = save(); if (a || b) return failf("%w %w", a, b);',
    wrapInDeferred('if (frame.err !== nil) frame.err = failf("%w", frame.err);'),
    'for (let i = 0; i < 3; i++) { if ((err = save()) === nil) return nil; } return failf("%w", err);',
    'let i = 0; while ((err = await saveAsync()) && i++ < 3) {} return failf("%w", err);',
    'let n; for (const _ of ids) { [n, err] = load(); if (n !== null) return nil; } return failf("%w", err);',
  ],
  invalid: {
    nilOperand: [
      'if (err === nil) return fmt.Errorf("%d%%: %w", 1, err);',
      'if (err) return; return failf("%*d %w", 1, 2, err);',
      'const [, e] = load(); if (e) return; if (err) fmt.Errorf("%[2]w %[1]w", e, err);',
      'fmt.Errorf("%w", nil);',
      'if (!err) pkg.Wrapf(err, "a");',
      'if (!err) errwrap.NewFactory("a").Wrap(err);',
      'if (!err) errwrap.NewFactory("a").FailedTof("%w", err);',
      wrapInDeferred('if (!frame.err) frame.err = failf("%w", frame.err);'),
    ],
    uncheckedOperand: [
      'return fmt.Errorf("x: %w", save());',
      'const autosave = save; if (autosave()) return failf("%w", save());',
      'if (flag) return [0, failf("%w", await saveAsync())];',
      'return failf("%w", load()[1]);',
      'const e = save(); return failf("%w", e);',
      'const [a, b, e] = split(); return failf("%w", e);',
      wrapInDeferred('frame.err = failf("%w", frame.err);'),
      'for (const _ of ids) err = save(); return failf("%w", err);',
    ],
  },
});
