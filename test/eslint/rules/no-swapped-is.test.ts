import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-swapped-is");

runCases({
  valid: [
    "errors.Is(err, ErrGone); errors.Is(ErrGone, io.EOF); errors.Is(err, save()); other.errors.Is(ErrGone, err);",
  ],
  invalid: {
    swappedArguments: [
      ["errors.Is(ErrGone, err);", "errors.Is(err, ErrGone);"],
      ["errors.Is(ErrGone, (save(), err));", "errors.Is((save(), err), (ErrGone));"],
      ["pkg.Is(io.EOF, thrown);", "pkg.Is(thrown, io.EOF);"],
      [
        "const { Is: is } = errors; is(io.EOF, err);",
        "const { Is: is } = errors; is(err, io.EOF);",
      ],
    ],
  },
});

runCases({
  scope: "module",
  valid: ['const wrapped = fmt.Errorf("%w", ErrGone); errors.Is(wrapped, save());'],
  invalid: {
    swappedArguments: [
      [
        'const e = failf("%w", ErrGone); errors.Is(ErrGone, e);',
        'const e = failf("%w", ErrGone); errors.Is(e, ErrGone);',
      ],
    ],
  },
});
