// The plugin on projects that were not written for it.

import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ESLint } from "eslint";
import svelte from "svelte-eslint-parser";
import tseslint from "typescript-eslint";
import { beforeAll, describe, expect, inject, test } from "vitest";
import errorf from "../../src/eslint/index.ts";
import { copyOutsideCode, lintProject } from "./projects.js";

test.each(["recommended", "strict"])("the %s rules work in a Svelte component", async (config) => {
  const cwd = join(inject("app"), "component");
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions: { strict: true } }));
  writeFileSync(
    join(cwd, "Counter.svelte"),
    `<script lang="ts">
      import { errors } from "errorf";
      let n = 0;
      errors.New("dropped");
    </script>
    <button onclick={() => n++} on:focus={() => n--}>{n}</button>`,
  );
  const parserOptions = {
    parser: tseslint.parser,
    project: true,
    tsconfigRootDir: cwd,
    extraFileExtensions: [".svelte"],
  };
  const languageOptions = { parser: svelte, parserOptions };
  const overrideConfig = { ...errorf.configs[config], files: ["*.svelte"], languageOptions };
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const [{ messages }] = await eslint.lintFiles(["Counter.svelte"]);
  expect(messages).toMatchObject([{ line: 4, messageId: "droppedError" }]);
});

describe("in the sources of other packages,", () => {
  const cwd = join(inject("app"), "others");
  beforeAll(() => {
    expect(copyOutsideCode(cwd)).toBeGreaterThan(100_000);
    // This file shows that the rules run, and puts errorf in the same program.
    writeFileSync(join(cwd, "control.ts"), 'import { fmt } from "errorf";\nfmt.Errorf("dropped");');
  });

  async function findings(config) {
    const results = await lintProject(cwd, config);
    return results.flatMap(({ filePath, messages }) =>
      messages.map(
        ({ messageId, message }) => `${relative(cwd, filePath)} ${messageId ?? message}`,
      ),
    );
  }

  // These packages do not use errorf, so no report shows a dropped error.
  test("recommended reports only a few callbacks that return an error", async () => {
    expect(await findings(errorf.configs.recommended)).toEqual([
      "@trpc/server/src/unstable-core-do-not-import/http/resolveResponse.ts unexpectedCallbackError",
      "control.ts droppedError",
      "zod/src/v4/classic/tests/error.test.ts unexpectedCallbackError",
      "zod/src/v4/classic/tests/error.test.ts unexpectedCallbackError",
    ]);
  });

  test("strict adds only the reports of checkCaught", async () => {
    const ids = (await findings(errorf.configs.strict)).map((it) => it.split(" ")[1]);
    expect(new Set(ids)).toEqual(
      new Set([
        "droppedError",
        "unexpectedCallbackError",
        "instanceofOnError",
        "instanceofOnCaught",
        "fieldRead",
      ]),
    );
  });
});
