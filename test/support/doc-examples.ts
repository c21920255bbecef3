import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { codeBlocks } from "./markdown.ts";

/** Returns the paths, from the checkout `root`, of the files under `folder` that end in `ending`. */
export const filesIn = (root, folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

const pagesIn = (root) => ["README.md", ...filesIn(root, "docs", ".md")];

/** True if `code` imports a package other than errorf. Only compat has those. */
export const needsPackages = (code) => /^import .* from "(?!errorf[/"]|node:)/m.test(code);

/** True for a page whose blocks are only excerpts of the files in examples/recipes. */
export const isRecipePage = (path) => /[\\/]recipes[\\/]/.test(path);

function programsIn(path) {
  if (isRecipePage(path)) return [];
  const text = readFileSync(path, "utf8").replace(/^ \* ?/gm, "");
  const blocks = codeBlocks(text, "ts").filter((code) => !needsPackages(code));
  // The guide grows one program.
  return path.endsWith("guide.md") ? [blocks.join("\n")] : blocks;
}

/**
 * The TypeScript in a checkout's README, docs and doc comments that needs no other package, each with
 * a name for its file.
 */
export const docExamplesIn = (root) =>
  [...pagesIn(root), ...filesIn(root, "src", ".ts")].flatMap((path) =>
    programsIn(join(root, path)).map((code, i) => {
      const name = `${path}, example ${i + 1}`;
      return { name, fileName: `${name.replace(/\W+/g, "-")}.mts`, code };
    }),
  );

export const pages = [...pagesIn("."), "CHANGELOG.md", "CONTRIBUTING.md"];
export const docExamples = docExamplesIn(".");
