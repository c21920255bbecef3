import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { launch } from "puppeteer-core";
import { inject, onTestFinished } from "vitest";
import { run } from "../test/support/consumer.ts";

const app = inject("app");

const found = (setting, command) => process.env[setting] ?? run(".", "which", command).trim();
export const chromiumPath = () => found("CHROMIUM", "chromium");
const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
const launchers = {
  Chromium: () =>
    launch({
      executablePath: chromiumPath(),
      args: ["--disable-gpu", "--disable-quic", "--disable-component-update", ...asRoot],
    }),
  Firefox: () => launch({ browser: "firefox", executablePath: found("FIREFOX", "firefox-esr") }),
};
export const browsers = Object.keys(launchers);

/** Opens a page in which "errorf" is the installed package. */
export async function openPage(name = "Chromium") {
  const esm = "/node_modules/errorf/dist/esm";
  const imports = {
    errorf: `${esm}/index.js`,
    "errorf/pkg/errors": `${esm}/pkg/errors.js`,
    "errorf/wire": `${esm}/wire/index.js`,
  };
  const html = `<link rel="icon" href="data:,"><script type="importmap">${JSON.stringify({ imports })}</script>`;
  const server = createServer(({ url }, response) => {
    const isScript = url.endsWith(".js");
    response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
    response.end(isScript ? readFileSync(join(app, url)) : html);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");

  const browser = await launchers[name]();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}
