import { createRuleTester } from "../support/rule-tester.ts";
import { wrapInDeferred } from "../support/templates.ts";

const runCases = createRuleTester("no-log-and-return");

runCases({
  valid: [
    "if (err) { console.error(err); return nil; } return err;",
    "console.error(text); return err;",
    "console.error(err); err = save(); return err;",
    "console.error(err); return errors.Is(err, io.EOF);",
    "if (flag) console.error(err); else return err;",
    "fmt.Fprint({ write() {} }, err); return err;",
    "const dialog = { error(e: error) {} }; dialog.error(err); return err;",
    "console.error(err); const later = () => { return err; };",
    "for (const _ of ids) { err = save(); if (!err) return nil; console.warn(err); } return err;",
    "for (let i = 0; ; i++) { const e = save(); if (!e) return nil; console.warn(e); if (i > 2) return e; }",
    "console.info({ ok: err === nil }, !err, Boolean(err), errors.Is(err, io.EOF)); return err;",
    'console.info(err ? "failed" : "ok", err && "failed", `${err !== nil}`); return err;',
    "console.error(err); return errors.Is(err, io.EOF) ? nil : ErrGone;",
  ],
  invalid: {
    loggedAndReturned: [
      "if (err) { console.error(err); return err; }",
      "const stdout = { write() {} }, stderr = stdout; fmt.Fprintln(flag ? stdout : stderr, err); return err;",
      "console /* loud */ . error(err); return err;",
      'if (err) { fmt.Printf("%v", err); return [0, fmt.Errorf("a: %w", err)]; }',
      "if (err) { console.log(`failed: ${err.message}`); } return err;",
      'const app = { logger: console }; app.logger.warn({ err }, "failed"); return err;',
      'console.error(err); err = fmt.Errorf("%w", err); return err;',
      "try { load(); } catch (e) { console.error(e); return errors.From(e); }",
      "for (const _ of ids) { const e = save(); if (e) { console.error(e); return e; } }",
      wrapInDeferred("const e = save(); if (e) { console.error(e); frame.err = e; }"),
      "console.info({ ok: err === nil, err }); return err;",
      'console.info(err ? err.message : "ok"); return err;',
      'console.info(err ?? "ok"); return err;',
    ],
  },
});
