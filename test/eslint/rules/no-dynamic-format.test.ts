import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-dynamic-format");

const wrapper =
  "function logf<F extends string, A extends unknown[]>(format: fmt.Format<F, A>, ...args: A) { fmt.Printf(format, ...args); }";

runCases({
  valid: [
    'fmt.Errorf("a"); fmt.Errorf(`a`); fmt.Errorf("a" + "b"); fmt.Errorf(flag ? "a" : "b");',
    'const constant = "a"; fmt.Sprintf(constant); fmt.Sprintf(`${constant}!`);',
    "fmt.Sprintf(text, 1); fmt.Sprint(text); errors.New(text); other.fmt.Errorf(text);",
    wrapper,
    "fmt.Errorf(`row ${size}: %w`, err); fmt.Errorf(`${size}%% of ${5n}, ${flag}`); fmt.Errorf('a' + size + '%w', err);",
    "fmt.Sprintf(`%${size}d %${text}`, 1, 2); fmt.Errorf(`${size.toFixed(1)} ${String(size)}: %w`, err);",
    'fmt.Errorf(`${text.replaceAll("%", "%%")}: %w`, err); fmt.Errorf(`${flag ? "a" : "b"}: %w`, err);',
    ...[
      'text.replaceAll("%", "%%",)',
      'text.replace(/%/g, "%%" /* doubled */)',
      'text.split("%").join("%%")',
      'text.replace(/%/g, () => "%%")',
      'text.replaceAll({ percent: "%" }.percent, "%%")',
      '(null! as (...all: string[]) => string)(text, "%", "%%")',
      '!text ? "" : ": " + text.replaceAll("%", "%%")',
      'text && `(${text.replaceAll("%", "%%")})`',
      'flag ? size : text.replaceAll("%", "%%")',
      'flag ? undefined : text.replaceAll("%", "%%")',
      'flag ? "none" : text.replaceAll(/[%]/g, `%%`)',
    ].map((escaped) => `fmt.Errorf(\`\${${escaped}}: %w\`, err);`),
    'const t = (key: string) => key; fmt.Errorf("a " + t(`templates.${text}`), 1);',
    'const format = text; fmt.Errorf(format + ": %w", 1, err); fmt.Errorf("a: " + text, ...ids);',
  ],
  invalid: {
    dynamicFormat: [
      ["fmt.Errorf(text);", 'fmt.Errorf("%s", text);'],
      ["failf(`no ${text}`);", 'failf("%s", `no ${text}`);'],
      [
        'fmt.Fprintf({ write() {} }, ("a" + text));',
        'fmt.Fprintf({ write() {} }, "%s", ("a" + text));',
      ],
      ["pkg.Wrapf(err, text);", 'pkg.Wrapf(err, "%s", text);'],
      [
        'errwrap.NewFactory("a").FailedTof(text);',
        'errwrap.NewFactory("a").FailedTof("%s", text);',
      ],
      [`${wrapper} logf(text);`, `${wrapper} logf("%s", text);`],
      ["fmt.Errorf(`open ${text}: %w`, err);", 'fmt.Errorf("open %s: %w", text, err);'],
      [
        'fmt.Errorf("%d \\"" + text + "\\": %w", 1, err);',
        'fmt.Errorf("%d \\"%s\\": %w", 1, text, err);',
      ],
      [
        "failf(`%*d ${thrown} ${size}: %w`, 1, 2, err);",
        "failf(`%*d %s ${size}: %w`, 1, 2, String(thrown), err);",
      ],
      ["fmt.Errorf(`${text}%% full`);", 'fmt.Errorf("%s%% full", text);'],
      ["pkg.Wrapf(err, `${text} %d ${text}`, (1));", 'pkg.Wrapf(err, "%s %d %s", text, 1, text);'],
      ...[
        'text.replace("%", "%%")',
        'text.replace(/%/, "%%")',
        'text.replaceAll("a", "%%")',
        'text.concat("%%")',
        'flag ? "" : text + text.replaceAll("%", "%%")',
        'flag ? "" : "5% " + text.replaceAll("%", "%%")',
        'flag ? text : text.replaceAll("%", "%%")',
      ].map((inserted) => [
        `fmt.Errorf(\`\${${inserted}}: %w\`, err);`,
        `fmt.Errorf("%s: %w", ${inserted}, err);`,
      ]),
      ...['let s = "a%20b";', 'const s: string = "50% off";'].map((variable) => [
        `${variable} fmt.Errorf(\`get \${s}: %w\`, err);`,
        `${variable} fmt.Errorf("get %s: %w", s, err);`,
      ]),
      "fmt.Errorf(`open ${text}: %[1]w`, err);",
      "fmt.Errorf(`open ${text}: %w`);",
      "fmt.Errorf(`open ${text}`, err);",
      "const message = `open ${text}: %w`; fmt.Errorf(message, err);",
    ],
  },
});
