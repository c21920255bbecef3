import { appendText } from "../../internal/tree/messages.ts";

const chunkLength = 4096;

/**
 * Concatenates any number of strings in memory proportional to their length. The engine keeps a
 * node of 32 bytes for each `+`, so runs of short strings are copied into flat chunks.
 */
export class StringBuilder {
  private chunks = "";
  private pending = "";

  append(text: string): void {
    const { pending } = this;
    if (pending.length + text.length < chunkLength) this.pending += text;
    else {
      // `join` copies. A long `text` is linked instead, so that nested builders copy it only once.
      const chunk = text.length < chunkLength ? [pending, text].join("") : pending + text;
      this.chunks = appendText(this.chunks, chunk);
      this.pending = "";
    }
  }

  /** Returns all the text that has been appended. */
  build(): string {
    return this.chunks + this.pending;
  }
}
