// What each bundler keeps of the package.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { run } from "../../test/support/consumer.ts";
import { bundle, bundlerNames } from "./bundlers.js";
import { browsers, openPage } from "../page.js";

const app = inject("app");

/** A text that only this part of the package has. */
const marks = {
  fmt: "BADINDEX",
  Report: "more in node_modules",
  Base: "set errors(",
  errnos: "address already in use",
  sql: "no rows in result set",
  panic: "panic called with nil",
};
const partsIn = (code) => Object.keys(marks).filter((part) => code.includes(marks[part]));

const subpaths = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter(([path, targets]) => targets.import && path !== "./eslint")
  .map(([path]) => `errorf${path.slice(1)}`);

// Rollup needs a plugin to read CommonJS.
test.each(["esbuild", "Vite", "webpack"])("%s makes one copy of what is required", async (name) => {
  const source = `
    globalThis.kept = [${subpaths.map((path) => `require("${path}")`)}];
    console.log(require("errorf").io.EOF === require("errorf/io").EOF);`;
  const code = await bundle(name, app, source, "cjs");
  expect(code.split(marks.fmt).length).toBe(2);
  writeFileSync(join(app, "required.js"), code);
  expect(run(app, process.execPath, "required.js")).toBe("true\n");
});

test.each(browsers)("in %s, a bundle runs on a page that declares no charset", async (browser) => {
  const source = `
    import { errors, io } from "errorf";
    errors.CaptureStacks(false);
    globalThis.seen = [document.characterSet, errors.Report(errors.Join(io.EOF, errors.New("a")))];`;
  writeFileSync(join(app, `${browser}.js`), await bundle("esbuild", app, source));
  const page = await openPage(browser);
  await page.addScriptTag({ url: `/${browser}.js` });
  expect(await page.evaluate("seen")).toEqual(["windows-1252", "2 errors\n├─ EOF\n└─ a"]);
});

describe.each(bundlerNames)("%s", (name) => {
  // esbuild keeps the whole of a namespace that another module exports.
  const whole = name === "esbuild";

  test.each([
    ['import { New, Is, As, Join } from "errorf/errors"', "[New, Is, As, Join].length", 4, []],
    ['import { EOF } from "errorf/io"', "EOF.message", "EOF", []],
    ['import { Errorf } from "errorf/fmt"', 'Errorf("%d", 1).message', 1, ["fmt"]],
    ['import { PathError } from "errorf/os"', "PathError.name", "PathError", ["Base", "errnos"]],
    [
      'import { errors, os } from "errorf"',
      'errors.Is({ message: "", code: "ENOENT" }, os.ErrNotExist)',
      true,
      whole ? ["Report", "Base", "errnos"] : [],
    ],
  ])("keeps just what is used of: %s", async (imports, use, printed, parts) => {
    const kept = /\{(.*)\}/.exec(imports)[1].replace("errors, os", "");
    const source = `${imports}; globalThis.kept = [${kept}]; console.log(${use});`;
    const code = await bundle(name, app, source);
    expect(partsIn(code)).toEqual(parts);
    writeFileSync(join(app, "bundled.js"), code);
    expect(run(app, process.execPath, "bundled.js")).toBe(`${printed}\n`);
  });
});
