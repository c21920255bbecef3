import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const imports = [
  ["New, Is, As, Join", "errors/index.js"],
  ["Errorf", "fmt/index.js"],
  ["NewCodec, Type", "wire/index.js"],
  ["*", "index.js"],
];

export function size() {
  console.log("\nsize: bytes, minified and gzipped");
  const resolveDir = fileURLToPath(new URL("../dist/esm", import.meta.url));
  for (const [names, file] of imports) {
    const contents = `export ${names === "*" ? names : `{ ${names} }`} from "./${file}"`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    console.log(
      `  ${names.padEnd(24)}${String(gzipSync(outputFiles[0].contents, { level: 9 }).length).padStart(7)}`,
    );
  }
}
