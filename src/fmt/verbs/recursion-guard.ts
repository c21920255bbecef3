// Stops the recursion of formatting at a cycle or at a maximum depth.

import type { Spec } from "../spec.ts";

/** The name in a diagnostic such as `%!v(CYCLE)`. */
export type Marker = "CYCLE" | "DEPTH";

/** How a value is being formatted: a method's name, or the spec that `Format` was called with. */
type Mode = string | Spec | undefined;

interface Visit {
  readonly value: object;
  readonly mode: Mode;
  readonly depth: number;
  /** The marker in the output of this visit or its descendants. "CYCLE" takes precedence. */
  marker: Marker | undefined;
}

/**
 * Tracks the values that are being formatted. A value whose output has a marker is not formatted
 * again: otherwise a graph with mutual references would be printed along each of its exponentially
 * many paths. A shared value whose output has no marker is formatted each time, as in Go.
 */
export class RecursionGuard {
  private readonly maxDepth: number;
  /** The visits in progress, outermost first. */
  private readonly stack: Visit[] = [];
  /** The finished visits that have a marker. They are kept until the outermost visit exits. */
  private truncatedVisits: Map<object, Visit> | undefined;

  constructor(maxDepth: number) {
    this.maxDepth = maxDepth;
  }

  get depth(): number {
    return this.stack.length;
  }

  /**
   * Returns the marker to print in place of `value`. If it returns undefined, the caller formats
   * `value` and must then call `exit`.
   */
  enter(value: object, mode?: Mode): Marker | undefined {
    const marker = this.findMarker(value, mode);
    if (marker) this.markCurrentVisit(marker);
    else this.stack.push({ value, mode, depth: this.depth, marker });
    return marker;
  }

  exit(): void {
    const visit = this.stack.pop();
    if (this.depth === 0) this.truncatedVisits = undefined;
    else if (visit?.marker) {
      (this.truncatedVisits ??= new Map()).set(visit.value, visit);
      this.markCurrentVisit(visit.marker);
    }
  }

  private findMarker(value: object, mode: Mode): Marker | undefined {
    for (const visit of this.stack) {
      if (visit.value === value && isSameMode(visit.mode, mode)) return "CYCLE";
    }
    const previous = this.truncatedVisits?.get(value);
    if (previous && isSameMode(previous.mode, mode)) {
      // At a smaller depth, more of a value fits under `maxDepth`, so it is formatted again.
      if (previous.marker === "CYCLE" || previous.depth <= this.depth) return previous.marker;
    }
    return this.depth >= this.maxDepth ? "DEPTH" : undefined;
  }

  private markCurrentVisit(marker: Marker): void {
    const visit = this.stack.at(-1);
    if (visit && visit.marker !== "CYCLE") visit.marker = marker;
  }
}

function isSameMode(a: Mode, b: Mode): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
