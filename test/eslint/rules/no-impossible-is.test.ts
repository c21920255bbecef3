import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-impossible-is");

runCases({
  valid: [
    "errors.Is(err, ErrGone); errors.Is(err, nil); errors.Is(err, thrown); errors.Is(err, save());",
    'errors.Is(err, errors.Sentinel("a", () => true)); other.errors.Is(err, Special);',
    "class Http extends Error { Is(t: unknown) { return true; } } errors.Is(err, new Http());",
  ],
  invalid: {
    classTarget: [
      "errors.Is(err, Special);",
      "errors.Is(err, TypeError);",
      "errors.Is(err, os.PathError);",
      "class Hidden extends Error { private constructor() { super(); } } errors.Is(err, Hidden);",
    ],
    newErrorTarget: [
      'errors.Is(err, errors.New("x"));',
      'pkg.Is(err, failf("x"));',
      'errors.Is(err, new Error("x"));',
    ],
    nonErrorTarget: ['errors.Is(err, "ENOENT");'],
  },
});
