import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("prefer-wrap-verb");

runCases({
  valid: [
    'fmt.Errorf("%s: %w", text, err); fmt.Errorf("%T %[1]q", err); fmt.Errorf("%v (%[1]w)", err);',
    'fmt.Sprintf("%v", err); pkg.Errorf("%v", err); other.fmt.Errorf("%v", err); fmt.Errorf("%v", thrown);',
  ],
  invalid: {
    nonWrappingVerb: [
      ['if (err) fmt.Errorf("%v%% \\n%s", 1, err);', 'if (err) fmt.Errorf("%v%% \\n%w", 1, err);'],
      ['failf("%[2]v %[1]s", text, io.EOF);', 'failf("%[2]w %[1]s", text, io.EOF);'],
      [
        "try {} catch (e) { fmt.Errorf(`%v`, e); }",
        "try {} catch (e) { fmt.Errorf(`%w`, errors.From(e)); }",
      ],
      ['failf("%-9v", io.EOF);', 'failf("%-9w", io.EOF);'],
      ['failf("\\u00e9 %v", io.EOF);', 'failf("\\u00e9 %w", io.EOF);'],
      'failf("\\x25v %v", text, io.EOF);',
      'fmt.Errorf("%v", err);',
      'fmt.Errorf("%#v", io.EOF);',
      'const format = "%v"; errwrap.NewFactory("a").Errorf(format, err);',
    ],
  },
});
