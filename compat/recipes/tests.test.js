// The recipes in docs/recipes/tests.md, in each test runner.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { installRecipes, readRecipe, testScenarios } from "./run.js";
import { runFile } from "./scenarios/subprocess.js";

await testScenarios("tests.spec.js");

const assertions = {
  expect: "expect(errors.Is(err, ErrNotFound), errors.Report(err)).toBe(true)",
  "assert.ok": "assert.ok(errors.Is(err, ErrNotFound), errors.Report(err))",
  assertIs: "assertIs(err, ErrNotFound)",
};

/** The example tests, then each of `assertions` on a right and a wrong error, then `comparisons`. */
function createSuite(example, comparisons) {
  const cases = Object.entries(assertions).flatMap(([call, code]) =>
    Object.entries({ right: "ErrNotFound", wrong: 'new RangeError("root")' }).map(
      ([which, cause]) => [
        `${call} ${which}`,
        `const err = fmt.Errorf("loading: %w", ${cause}); ${code}`,
      ],
    ),
  );
  for (const comparison of comparisons) {
    for (const [what, [a, b]] of Object.entries({
      native: ['errors.New("a")', 'new Error("a")'],
      twin: ['errors.New("not found")', "ErrNotFound"],
      wrap: ['fmt.Errorf("loading: %w", ErrNotFound)', "ErrNotFound"],
    })) {
      const isAssert = comparison.startsWith("assert");
      const code = isAssert ? `${comparison}(${a}, ${b})` : `expect(${a}).${comparison}(${b})`;
      cases.push([`${comparison} ${what}`, code]);
    }
  }
  return `${example}
    import { errors } from "errorf";
    const ErrNotFound = errors.New("not found");
    ${cases.map(([name, code]) => `test("${name}", () => { ${code}; });`).join("\n")}`;
}

const results = "results.json";
const parseJsonResults = (text) =>
  JSON.parse(text).testResults[0].assertionResults.map(({ title, failureMessages }) => ({
    name: title,
    failure: failureMessages[0],
  }));

const runners = {
  "node:test": {
    imports: 'import { test } from "node:test";',
    command: [
      `--test-reporter=${resolve("compat/recipes/reporter.js")}`,
      `--test-reporter-destination=${results}`,
    ],
    parse: (text) => text.trim().split("\n").map(JSON.parse),
    comparisons: ["assert.deepStrictEqual"],
  },
  vitest: {
    // The directory of the tests has no vitest to import, so they use its globals.
    imports: "",
    command: [
      resolve("node_modules/vitest/vitest.mjs"),
      "run",
      "--globals",
      "--reporter=json",
      `--outputFile=${results}`,
    ],
    parse: parseJsonResults,
    comparisons: ["toEqual", "toStrictEqual"],
  },
  Jest: {
    imports: 'import { expect, test } from "@jest/globals";',
    command: [resolve("compat/node_modules/jest/bin/jest.js"), "--json", `--outputFile=${results}`],
    parse: parseJsonResults,
    comparisons: ["toEqual", "toStrictEqual"],
    commonJs: true,
  },
};

describe.each(Object.keys(runners))("%s", (name) => {
  const { imports, command, parse, commonJs, comparisons } = runners[name];

  let failures;
  beforeAll(async () => {
    const example = readRecipe("settings.test.ts").replace(/^import .*"node:test";$/m, imports);
    const files = {
      "settings.test.ts": createSuite(example, comparisons),
      "assert-errors.ts": readRecipe("assert-errors.ts"),
    };
    if (commonJs) {
      for (const [fileName, code] of Object.entries(files)) {
        files[fileName] = transformSync(code, { loader: "ts", format: "cjs" }).code;
      }
      files["package.json"] = "{}";
    }
    const cwd = installRecipes(files);
    const end = await runFile("settings.test.ts", { cwd, engine: [process.execPath, ...command] });
    expect(end.status, end.stderr).toBe(1);
    failures = Object.fromEntries(
      parse(readFileSync(join(cwd, results), "utf8")).map((it) => [it.name, it.failure ?? null]),
    );
  });

  test("passes the example tests", () => {
    expect(failures).toMatchObject({
      "a returned failure": null,
      "a thrown failure": null,
      "a success": null,
    });
  });

  const calls = ["assertIs", "assert.ok", ...(name.startsWith("vitest") ? ["expect"] : [])];
  test.each(calls)("%s prints the report when it fails", (call) => {
    expect(failures[`${call} right`]).toBeNull();
    expect(failures[`${call} wrong`]).toMatch(
      /\sloading\n[^]*RangeError: root\n +at .*settings\.test\.ts/,
    );
  });

  if (name === "Jest") {
    test("expect takes no message", () => {
      expect(failures["expect right"]).toContain("Expect takes at most one argument");
    });
  }

  test.each(comparisons)("%s compares messages, and ignores identity and wraps", (comparison) => {
    const passed = ["native", "twin", "wrap"].map((it) => failures[`${comparison} ${it}`] === null);
    expect(passed).toEqual([true, true, false]);
  });
});
