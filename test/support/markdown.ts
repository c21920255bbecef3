/** Returns the code of each fenced block in `language`. */
export function codeBlocks(markdown, language) {
  const blocks = markdown.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm"));
  return Array.from(blocks, ([, code]) => code);
}

/** Shortens each place in `file` that a report shows, as the docs do. */
export function asInDocs(output, file) {
  return output.replace(new RegExp(`at .*${file}(:\\d+:\\d+)\\)?`, "g"), "at main.ts$1");
}

/** Returns what the comments after each `// Output:` line of `code` say that it prints. */
export function outputOf(code) {
  const comments = Array.from(
    code.matchAll(/^\/\/ Output:\n((?:\/\/.*\n)*)/gm),
    ([, lines]) => lines,
  );
  return comments.join("").replace(/^\/\/ ?/gm, "");
}

const withoutBlocks = (markdown) => markdown.replace(/^ *```[^]*?^ *```$/gm, "");

/** Returns the target of each link in `markdown` that is not to the web. */
export function linksIn(markdown) {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, "");
  return Array.from(prose.matchAll(/\]\((?!http)([^)]+)\)/g), ([, target]) => target);
}

/** Returns the anchor that GitHub gives each heading of `markdown`. */
export function anchorsIn(markdown) {
  return Array.from(withoutBlocks(markdown).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

/** Returns the text of each code span in `markdown`, outside its fenced blocks. */
export function codeSpans(markdown) {
  const spans = withoutBlocks(markdown).matchAll(/`(.+?)`/g);
  return Array.from(spans, ([, code]) => code);
}

/** Returns the code span in `markdown` that has `part`. Throws unless there is exactly one. */
export function spanWith(markdown, part) {
  const found = codeSpans(markdown).filter((code) => code.includes(part));
  if (found.length !== 1) throw new Error(`${found.length} code spans have ${part}`);
  return found[0];
}
