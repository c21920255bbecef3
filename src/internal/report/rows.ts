// Lays a tree of errors out as the rows of a report, one for each error, in the order of `walkTree`.
// Unlike `walkTree`, it keeps the tree's shape, gives a row to a repeated error and to a value that is
// not an error, and never throws.

import { isError } from "../protocol/guards.ts";
import type { ErrorNode } from "../protocol/node.ts";
import { describeValue } from "../coerce/message.ts";
import { isJoin, getWrappedValues } from "../tree/children.ts";
import { toTreeNode } from "../tree/nodes.ts";
import { maxErrors, releaseAncestors, errorLimitMessage } from "../tree/traversal.ts";

export interface Row {
  readonly value: unknown;
  /** The branches of the tree that are drawn before its first line. */
  readonly branch: string;
  /** The branches that are drawn before its other lines. */
  readonly indent: string;
  /** Whether it is a member of its parent's list. */
  readonly isMember: boolean;
  /** The number of rows before it. */
  index: number;
  /** What it wraps. Empty for a repeated error. */
  children: unknown[];
  /** Whether an earlier row has the same error. */
  isRepeated: boolean;
  /** Whether its error wraps nothing. */
  isRootCause: boolean;
  /** Why some of what it wraps is not shown. */
  note: string | undefined;
}

/** The state of one traversal. */
export interface RowContext {
  /** Whether each visited error wraps anything. It is weak, so an endless tree can be collected. */
  readonly visited: WeakMap<object, boolean>;
  remainingErrors: number;
}

/** The note of a row whose children are past the limit on errors. */
export const limitNote: string = `the ${errorLimitMessage}`;

/** The widest indent, which is 16 levels of 3 characters. Deeper lists are indented no further. */
const maxIndent = 16 * 3;

/** Yields the rows of the tree of `root`. `expand` sets the children of the row of an error. */
export function* generateRows(
  root: unknown,
  expand: typeof expandRow = expandRow,
): Generator<Row, undefined> {
  const context: RowContext = { visited: new WeakMap(), remainingErrors: maxErrors - 1 };
  const pending = [createRow(toTreeNode(root), "", "", false)];
  for (let row, index = 0; (row = pending.pop()); index++) {
    const { value } = row;
    row.index = index;
    if (isError(value)) {
      row.isRepeated = context.visited.has(value);
      if (!row.isRepeated) {
        releaseAncestors(value, index);
        expand(row, value, context);
        context.visited.set(value, row.children.length > 0);
        context.remainingErrors -= row.children.length;
      }
      row.isRootCause = !context.visited.get(value);
    }
    yield row;
    pushChildRows(row, pending);
  }
}

function createRow(value: unknown, branch: string, indent: string, isMember: boolean): Row {
  return {
    value,
    branch,
    indent,
    isMember,
    index: 0,
    children: [],
    isRepeated: false,
    isRootCause: true,
    note: undefined,
  };
}

/** Pushes the rows of the children of `row`, the last one first. */
function pushChildRows({ value, children, indent }: Row, pending: Row[]): void {
  if (children.length === 1) {
    pending.push(createRow(children[0], indent, indent, hasOwnList(value as object)));
    return;
  }
  const listIndent = indent.slice(0, maxIndent);
  for (let i = children.length - 1; i >= 0; i--) {
    const [branch, line] = i === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    pending.push(createRow(children[i], listIndent + branch, listIndent + line, true));
  }
}

function hasOwnList(err: object): boolean {
  try {
    return Object.hasOwn(err, "errors");
  } catch {
    return false; // A proxy failed.
  }
}

/** Sets `row.children` to what `err` wraps, within the limit on errors. */
export function expandRow(row: Row, err: ErrorNode, context: RowContext): void {
  try {
    const values = isJoin(err) ? flattenJoin(err, context) : getWrappedValues(err);
    if (values.length > context.remainingErrors) row.note = limitNote;
    row.children = values.slice(0, context.remainingErrors).map(toRowValue);
  } catch (thrown) {
    row.note = `Unwrap threw: ${describeValue(thrown)}`;
  }
}

/**
 * Returns the members of `join`, with each nested join replaced by its own. `Join(err, next)` in a
 * loop builds such a tree, which is one list to a reader.
 */
function flattenJoin(join: ErrorNode, { visited }: RowContext): unknown[] {
  const members: unknown[] = [];
  const pending: unknown[] = [join];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isError(value) || !isPlainJoin(value, join) || visited.has(value)) members.push(value);
    else {
      visited.set(value, true);
      for (const member of getWrappedValues(value).toReversed()) pending.push(member);
    }
  }
  return members;
}

/** A nested join keeps its row if it was given a code, which its members do not show. */
function isPlainJoin(err: ErrorNode, outermost: ErrorNode): boolean {
  try {
    return err === outermost || (isJoin(err) && err.code === undefined);
  } catch {
    return false; // A getter failed.
  }
}

/** A function becomes "func name", as `%v` prints it. Its own text would be its whole source. */
function toRowValue(value: unknown): unknown {
  return typeof value === "function" ? `func ${value.name}` : toTreeNode(value);
}
