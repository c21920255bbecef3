import { fmt } from "errorf";
import * as fc from "fast-check";
import { describe, expect, inject, test } from "vitest";
import { run } from "../support/consumer.ts";
import { repeat } from "../support/errors.ts";

/** Runs `source`, the body of a function, with a 256 MB heap, and returns its result. */
function runWithSmallHeap(source) {
  const script = `import { Fprintf, Sprintf } from "errorf/fmt";
    console.log(JSON.stringify((() => { ${source} })()));`;
  const args = ["--max-old-space-size=256", "--input-type=module", "--eval", script];
  return JSON.parse(run(inject("project"), process.execPath, ...args));
}

/** Returns `count` posts, each of which shares a reference with each of `count` tags. */
function createPosts(count, prototype = {}) {
  const createNode = (id) => Object.assign(Object.create(prototype), { id, links: [] });
  const posts = Array.from({ length: count }, (_, i) => createNode(`post${i}`));
  const tags = Array.from({ length: count }, (_, i) => createNode(`tag${i}`));
  for (const post of posts) post.links.push(...tags);
  for (const tag of tags) tag.links.push(...posts);
  return posts;
}

describe("bytes and strings", () => {
  // The unit has 5 bytes, so its characters straddle the boundaries of chunks.
  test.each([
    ["%s", [0x61, 0xf0, 0x9f, 0x98, 0x80], "", "a😀", ""],
    ["%s", [0x61, 0xe4, 0xb8, 0x62, 0xff], "", "a\ufffd\ufffdb\ufffd", ""],
    ["%q", [0x22, 0xc3, 0xa9, 0x0a, 0xff], '"', '\\"é\\n\\xff', '"'],
    ["%X", [0x61, 0x00, 0xab, 0x0a, 0xff], "", "6100AB0AFF", ""],
    ["% x ", [0x61, 0x00, 0xab, 0x0a, 0xff], "", "61 00 ab 0a ff ", ""],
  ])("%s of 20 MB of %j fits in a 256 MB heap", (format, unit, open, expectedUnit, close) => {
    const [quotedFormat, quotedUnit] = [format, expectedUnit].map((text) => JSON.stringify(text));
    const source = `const text = Sprintf(${quotedFormat}, Buffer.alloc(2e7, Buffer.of(${unit})));
      return text === '${open}' + ${quotedUnit}.repeat(4e6) + '${close}';`;
    expect(runWithSmallHeap(source)).toBe(true);
  });

  test("%v, a large string and writers fit in a 256 MB heap", () => {
    const source = `const bytes = Buffer.alloc(2e7, "a\\n");
      const text = bytes.toString();
      const writer = { Write: (written) => [written.length, bytes.equals(written) ? null : "differs"] };
      return [
        Sprintf("%v", bytes) === "[" + "97 10 ".repeat(1e6) + "%!(TOOLONG)]",
        Sprintf("%q", text) === JSON.stringify(text),
        Sprintf("%x", text) === bytes.toString("hex"),
        Sprintf("%v", { Format: (state) => state.Write(bytes) }) === text,
        Fprintf(writer, "%s", bytes),
      ];`;
    expect(runWithSmallHeap(source)).toEqual([true, true, true, true, [2e7, null]]);
  });

  test("a precision reads only a prefix of bytes whose text would not fit in the heap", () => {
    const source = `const bytes = new Uint8Array(2 ** 30).fill(97, 0, 2);
      return Sprintf("%.2s %.3[1]q %#.2[1]q %.3[1]x % .3[1]X", bytes);`;
    expect(runWithSmallHeap(source)).toBe('aa "aa\\x00" `aa` 616100 61 61 00');
  });

  test("long text agrees with Buffer", async () => {
    const units = fc.string({ unit: "binary", minLength: 1 });
    const property = fc.property(units, fc.integer({ min: 1, max: 3000 }), (unit, count) => {
      const text = unit.repeat(count);
      const bytes = Buffer.from(text);
      const digits = bytes.toString("hex");
      expect(fmt.Sprintf("%s|%x", bytes, text)).toBe(`${text}|${digits}`);
      expect(fmt.Sprintf("% #x", bytes)).toBe(digits.replace(/../g, " 0x$&").slice(1));
      expect(fmt.Sprintf("%q", bytes)).toBe(
        `"${fmt.Sprintf("%q", unit).slice(1, -1).repeat(count)}"`,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe("graphs", () => {
  test("a value that leads to a cycle is printed once", () => {
    expect(fmt.Sprint(createPosts(2))).toBe(
      "[{post0 [{tag0 [%!v(CYCLE) {post1 [%!v(CYCLE) {tag1 [%!v(CYCLE) %!v(CYCLE)]}]}]} %!v(CYCLE)]} %!v(CYCLE)]",
    );
  });

  test.each([6, 20, 100])("%i posts and tags give text in proportion to their links", (count) => {
    const text = fmt.Sprint(createPosts(count));
    expect(text.length).toBeLessThan(40 * count * count);
    expect(new Set(text.match(/post\d+/g)).size).toBe(count);
  });

  test("posts and tags that print each other with a method are printed once", () => {
    const prototype = {
      String() {
        return fmt.Sprintf("%s%v", this.id, this.links);
      },
    };
    const [post] = createPosts(20, prototype);
    expect(fmt.Sprint(post).match(/post|tag/g)).toHaveLength(40);
  });

  test("a cycle that is longer than the maximum depth is printed once", () => {
    const last = [];
    const first = repeat(150, last, (next) => [next, next]);
    last.push(first);
    expect(fmt.Sprint(first)).toBe(`${"[".repeat(100)}%!v(DEPTH)${" %!v(DEPTH)]".repeat(100)}`);
  });

  test("a value that was truncated at the maximum depth is printed whole at a smaller depth", () => {
    const shared = [[1]];
    const deep = repeat(98, shared, (inner) => [inner]);
    expect(fmt.Sprint([deep, shared])).toMatch(/DEPTH\)\]+ \[\[1\]\]\]$/);
  });

  test("without a cycle, a shared member is printed each time, as a copy would be", async () => {
    const graphs = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 8 });
    const property = fc.property(graphs, (edgeLists) => {
      const nodes = [{ leaf: 1 }];
      for (const edges of edgeLists) nodes.push(edges.map((edge) => nodes[edge % nodes.length]));
      const cyclic = [];
      cyclic.push(cyclic, nodes);
      const expected = fmt.Sprint(JSON.parse(JSON.stringify(nodes)));
      expect(fmt.Sprint(nodes)).toBe(expected);
      expect(fmt.Sprint([cyclic, nodes])).toBe(`[[%!v(CYCLE) ${expected}] ${expected}]`);
    });
    await fc.assert(property, { seed: 1 });
  });

  test("a value that doubles 90 times fits in a 256 MB heap", () => {
    const source = `let value = 1;
      for (let i = 0; i < 90; i++) value = [value, value];
      return Sprintf("%v", value).endsWith("%!(TOOLONG)]");`;
    expect(runWithSmallHeap(source)).toBe(true);
  });
});
