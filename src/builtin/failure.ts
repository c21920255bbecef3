// The throw that is under way in one call, to which the call's other failures are added.

import { From, Join } from "../errors/index.ts";
import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import { isError, isNativeError } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import type { ErrorLike } from "../internal/protocol/types.ts";
import { getChildren, isJoin } from "../internal/tree/children.ts";
import { getSourceObject } from "../internal/tree/adapter.ts";
import { walkTree } from "../internal/tree/traversal.ts";
import { getPanicValue, recoveredAs } from "./panic.ts";

/** Returns what `err` wraps, or nothing if its `Unwrap` throws, which must not lose the failures. */
export function getChildErrors(err: ErrorNode): ErrorNode[] {
  try {
    return [getChildren(err)].flat().filter(isError);
  } catch {
    return [];
  }
}

/** How an error relates to the thrown one. It compares by identity, since `Is` also matches a separate failure. */
interface Relation {
  /** The thrown error is this one, or wraps it. */
  readonly isContained: boolean;
  /** This error wraps the thrown one. */
  readonly isWrapper: boolean;
  /** This error has a root cause that the thrown one lacks. */
  readonly addsFailure: boolean;
}

/** A thrown value. Each method that adds an error leaves every failure in `error` exactly once. */
export class Failure {
  /** What the call throws. */
  value: unknown;
  /** `value` as an error. */
  error: Error;
  /** The nodes of the tree of `error`. Keeping them makes adding many errors take linear time. */
  private nodes: Set<ErrorNode> | undefined;

  constructor(value: unknown) {
    this.value = value;
    this.error = From(value);
  }

  /** Adds a value that a deferred function threw. */
  addThrown(value: unknown): void {
    const error = From(value);
    const { isContained, isWrapper } = this.addNodes(error);
    if (isWrapper) [this.value, this.error] = [value, error];
    else
      this.replaceError(isContained ? this.error : Join(this.error, error), getPanicValue(value));
  }

  /** Adds an error that a deferred function assigned to `frame.err`. */
  addAssigned(err: ErrorLike): void {
    // `Join(frame.err, nil)` adds no text and no failure, so the thrown value keeps its identity.
    if (isJoin(err) && getChildErrors(err).every((member) => member === this.error)) return;
    const relation = this.addNodes(err);
    const recoveredValue = getPanicValue(this.value);
    this.combineErrors(err, relation);
    // As in Go, a wrap alone does not change what `recover` returns.
    if (!relation.isContained && relation.isWrapper && !relation.addsFailure) {
      defineHiddenProperty(this.error, recoveredAs, recoveredValue);
    }
  }

  /** Adds the error that the body returned. */
  addReturned(err: ErrorLike): void {
    this.combineErrors(err, this.addNodes(err));
  }

  /** Reports whether the tree of `error` has an adapter of `source`. */
  containsAdapterOf(source: unknown): boolean {
    return walkTree([this.error], getChildErrors).some((node) => getSourceObject(node) === source);
  }

  private combineErrors(err: ErrorLike, { isContained, isWrapper }: Relation): void {
    if (isContained) return;
    const combined =
      isWrapper && isNativeError(err) ? err : Join(err, isWrapper ? null : this.error);
    this.replaceError(combined, getPanicValue(this.value));
  }

  /**
   * Throws `error` in place of the current value. If `recoveredValue` is an error, `recover` returns
   * all of `error`, so that `Is` finds every failure. Otherwise it returns just that value, as in Go.
   */
  private replaceError(error: Error, recoveredValue: unknown): void {
    if (!isError(recoveredValue)) defineHiddenProperty(error, recoveredAs, recoveredValue);
    this.nodes?.add(error);
    this.value = this.error = error;
  }

  /** Adds the nodes of the tree of `err` to `nodes`, and visits none that is there already. */
  private addNodes(err: ErrorLike): Relation {
    const nodes = (this.nodes ??= new Set(walkTree([this.error], getChildErrors)));
    const isContained = nodes.has(err);
    const visited = [...walkTree([err], (node) => (nodes.has(node) ? null : getChildErrors(node)))];
    const addsFailure = visited.some(
      (node) => !nodes.has(node) && getChildErrors(node).length === 0,
    );
    for (const node of visited) nodes.add(node);
    return { isContained, isWrapper: visited.includes(this.error), addsFailure };
  }
}
