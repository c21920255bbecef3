import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("sentinel-name");

runCases({
  scope: "module",
  valid: [
    'export const ErrA = errors.New("a"); const errB = pkg.New("b");',
    'const err = fmt.Errorf("a: %w", ErrGone); const result = save(); const ef = errwrap.NewFactory("a");',
    'function g() { const local = errors.New("a"); }',
    'let last = errors.New("a"); last = errors.New("b");',
    'export const notFound = other.errors.New("a");',
  ],
  invalid: {
    invalidName: [
      'const notFound = errors.New("a");',
      'const Errand = errors.Sentinel("a", () => true);',
      'const NotFound = failf("a");',
      'export const errHidden = errors.New("a");',
      'const Detail = fmt.Errorf("%w: detail", ErrGone); export { Detail };',
      "export const Broken = new Special();",
    ],
  },
});
