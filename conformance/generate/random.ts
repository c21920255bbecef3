/** A seeded source of choices: the same seed gives the same cases everywhere. */
export class Random {
  private state: number;

  constructor(state: number) {
    this.state = state;
  }

  /** Returns an integer from 0 to `bound` - 1. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = this.state;
    for (const odd of [0x7feb352d, 0x846ca68b]) mixed = Math.imul(mixed ^ (mixed >>> 16), odd);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(options: ArrayLike<T>): T {
    return options[this.below(options.length)] as T;
  }

  /** Calls one of `makers`. */
  oneOf<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  /** Returns up to `most` things. */
  several<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  /** Returns an integer of up to `count` bits. */
  bits(count: number): bigint {
    return (
      ((BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32))) >> BigInt(64 - count)
    );
  }
}
