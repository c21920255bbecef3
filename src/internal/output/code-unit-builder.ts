/** The number of code units in each call of `String.fromCharCode`. */
const chunkLength = 2048;

/** Builds a string from single characters, with no intermediate string for each. */
export class CodeUnitBuilder {
  private chunks = "";
  /** The first `count` elements are pending. The array is reused for each chunk. */
  private readonly units: number[] = [];
  private count = 0;

  appendUnit(unit: number): void {
    this.units[this.count++] = unit;
    if (this.count === chunkLength) this.flush();
  }

  appendCodePoint(code: number): void {
    if (code > 0xffff) this.appendUnit(0xd7c0 + (code >> 10));
    this.appendUnit(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
  }

  /**
   * Appends ASCII from `bytes`, starting at `offset`, and returns the offset where it stopped. This
   * takes half the time of a call of `appendUnit` for each byte.
   */
  appendAscii(bytes: Uint8Array, offset: number): number {
    const { units } = this;
    let { count } = this;
    const end = Math.min(bytes.length, offset + chunkLength - count);
    for (let byte; offset < end && (byte = bytes[offset] ?? 0) < 0x80; offset++) {
      units[count++] = byte;
    }
    this.count = count;
    if (count === chunkLength) this.flush();
    return offset;
  }

  /** Returns all the text that has been appended. */
  build(): string {
    if (this.units.length > this.count) this.units.length = this.count;
    this.flush();
    return this.chunks;
  }

  private flush(): void {
    this.chunks += String.fromCharCode.apply(null, this.units);
    this.count = 0;
  }
}
