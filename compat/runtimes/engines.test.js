import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "@babel/core";
import presetEnv from "@babel/preset-env";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { run } from "../../test/support/consumer.ts";
import { engines } from "../engines.js";
import { browsers, openPage } from "../page.js";

const app = inject("app");

function expectAllHold(rows) {
  expect(rows.length).toBeGreaterThan(30);
  const column = (i) => Object.fromEntries(rows.map((row) => [row[0], row[i]]));
  expect(column(1)).toEqual(column(2));
}

beforeAll(() => {
  const main =
    'import { observe } from "./suite.js"; console.log(JSON.stringify(await observe()));';
  writeFileSync(join(app, "main.js"), main);
});

describe.each(Object.entries(engines))("%s", (engine, command) => {
  test("passes the suite", () => expectAllHold(JSON.parse(run(app, ...command, "main.js"))));

  test.each(["none", "own", "babel"])("takes stacks rightly under the hook: %s", (hook) => {
    expectAllHold(JSON.parse(run(app, ...command, "hooked.js", hook)));
  });

  test("quotes the user's line for an unhandled rejection of a Base", () => {
    expect(() => run(app, ...command, "show.js", "reject", "base")).toThrow("new QueryError(");
  });

  test.each(
    [
      ["Println", "busy", 141],
      ["Println", "pausing", 141],
      ["Write", "busy", 141],
      ["process.stdout", "busy", 141],
      ["Println", "listening", 7],
    ].filter(([, pace]) => engine !== "Bun" || pace !== "busy"), // Bun tells no program that never pauses.
  )("a closed pipe ends a loop of %s that is %s", (way, pace, status) => {
    const script = 'timeout 20 "$@" | head -1; echo "${PIPESTATUS[0]}"';
    const printed = run(app, "bash", "-c", script, "bash", ...command, "endless.js", way, pace);
    expect(printed).toBe(`a\n${status}\n`);
  });

  test("survives printing to a full device", () => {
    const printed = run(app, "sh", "-c", '"$@" full.js 2>&1 >/dev/full', "sh", ...command);
    // Bun learns of the failure only after the call has returned.
    expect(printed).toBe(`${engine !== "Bun"}\n`);
  });
});

describe("Node", () => {
  test("passes the suite with frozen intrinsics", () => {
    expectAllHold(JSON.parse(run(app, process.execPath, "--frozen-intrinsics", "main.js")));
  });

  test.each([
    ["SES", ["hooked.js", "ses"]],
    ["frozen intrinsics", ["--frozen-intrinsics", "hooked.js", "none"]],
  ])("takes stacks rightly under %s", (_, args) => {
    expectAllHold(JSON.parse(run(app, process.execPath, ...args)));
  });
});

/** Returns a script whose value is what stacks.js observes, as JSON. */
function stacksScript() {
  const options = { entryPoints: [join(app, "stacks.js")], bundle: true, globalName: "program" };
  const [{ text }] = buildSync({ ...options, write: false }).outputFiles;
  return `${text}JSON.stringify(program.observeStacks())`;
}

test("stacks are right in JavaScriptCore", () => {
  writeFileSync(join(app, "jsc.js"), stacksScript().replace(/JSON.*$/, "print($&)"));
  expectAllHold(JSON.parse(run(app, "jsc", "jsc.js")));
});

// Some toolchains compile classes to functions even for current engines.
describe("compiled to ES5 by Babel's preset-env", () => {
  const toEs5 = (source) => {
    const { code } = transformSync(source, {
      presets: [presetEnv],
      targets: "ie 11",
      sourceType: "unambiguous",
      compact: false,
    });
    expect(code).not.toMatch(/\bclass (\w+ )?extends\b/);
    return code;
  };

  test("stacks are right", () => {
    expectAllHold(JSON.parse(runInNewContext(toEs5(stacksScript()))));
  });

  test("the package passes the suite", () => {
    const options = { entryPoints: [join(app, "suite.js")], bundle: true, globalName: "program" };
    const [{ text }] = buildSync({ ...options, write: false }).outputFiles;
    const main = "program.observe().then((rows) => console.log(JSON.stringify(rows)))";
    writeFileSync(join(app, "es5.cjs"), toEs5(text + main));
    expectAllHold(JSON.parse(run(app, process.execPath, "es5.cjs")));
  });
});

// A minifier makes tail calls, which in Bun have no frame.
test.each(Object.entries(engines))("a minified bundle passes the suite in %s", (_, command) => {
  const outfile = join(app, "minified.js");
  buildSync({
    entryPoints: [join(app, "main.js")],
    outfile,
    bundle: true,
    minify: true,
    format: "esm",
  });
  expectAllHold(JSON.parse(run(app, ...command, outfile)));
});

describe.each(browsers)("%s", (browser) => {
  test("passes the suite, and takes stacks rightly", async () => {
    const page = await openPage(browser);
    expectAllHold(await page.evaluate('import("/suite.js").then((suite) => suite.observe())'));
    expectAllHold(await page.evaluate('import("/stacks.js").then((it) => it.observeStacks())'));
  });

  test("prints whole lines to the console", async () => {
    const page = await openPage(browser);
    const lines = [];
    page.on("console", (message) => lines.push(message.text()));
    await page.evaluate(`import("errorf").then(({ fmt }) => {
      fmt.Printf("%d%% ", 5);
      fmt.Println("of %s");
      fmt.Print("rest");
    })`);
    await expect.poll(() => lines, { timeout: 60_000 }).toEqual(["5% of %s", "rest"]);
  });

  test("names the class of an uncaught Base to window.onerror", async () => {
    const page = await openPage(browser);
    const said = await page.evaluate(`import("/page-errors.js").then((it) => it.throwEach())`);
    expect(said.base).toContain("QueryError");
    expect(said.path).toContain("PathError");
    expect(said.wrapped).toContain("loading: root");
  });
});

test("Chromium's console has the message and frames of each error, logged or uncaught", async () => {
  const page = await openPage("Chromium");
  const devTools = await page.createCDPSession();
  const [logged, uncaught] = [[], []];
  devTools.on("Runtime.consoleAPICalled", ({ args }) => logged.push(args[0].description));
  devTools.on("Runtime.exceptionThrown", (it) =>
    uncaught.push(it.exceptionDetails.exception.description),
  );
  await devTools.send("Runtime.enable");
  await page.evaluate(`import("/page-errors.js").then((it) => it.throwEach())`);
  const headers = await page.evaluate(
    `import("/page-errors.js").then((it) => Object.values(it.each).map(String))`,
  );
  const expected = headers.map((header) =>
    expect.stringMatching(`^${header}\\n +at (makeEach|\\S+page-errors\\.js)`),
  );
  await expect.poll(() => ({ logged, uncaught })).toEqual({ logged: expected, uncaught: expected });
});

test.each(["errorf-Bx12a9.js", "dist/esm/index.js"])(
  "a report keeps the user's frames when the library is bundled as %s",
  (chunk) => {
    const directory = join(app, "chunks");
    const stdin = { contents: 'export * from "errorf";', resolveDir: app };
    buildSync({ stdin, outfile: join(directory, chunk), bundle: true, format: "esm" });
    const main = join(dirname(join(directory, chunk)), "app.js");
    writeFileSync(
      main,
      `import { errors } from "./${basename(chunk)}";\nconsole.log(errors.Report(errors.New("a")));`,
    );
    expect(run(directory, process.execPath, main)).toMatch(/^a\n +at .*app\.js:2:/);
  },
);
