// Writes a report from its rows, which are one for each error in the tree. Rows are written in
// order while they fit. In a large batch, the last bytes are reserved for the root causes that
// root-causes.ts selects.

import { getUtf8Length } from "../output/utf8.ts";
import { addFieldErrors } from "./field-errors.ts";
import { formatRow, mergesWithChild } from "./format-row.ts";
import { RootCauseSelector } from "./root-causes.ts";
import { generateRows, limitNote, type Row } from "./rows.ts";

/**
 * What all rows together may take. Only one row can exceed it: the first root cause, which always
 * shows. A row takes under 29 kB, so a report stays under 64 kB.
 */
const maxBytes = 34_000;
/** The last bytes of `maxBytes`, which only selected root causes and their wrappers may use. */
const reservedBytes = 8000;
/** After this many rows, only selected root causes and their wrappers are shown. */
const maxRows = 200;

/** The rows that a report may show. Keeping no others bounds the memory for an endless tree. */
interface Candidates {
  readonly rows: Row[];
  /** The number of rows in the whole tree. */
  readonly rowCount: number;
  /** The first row with no children. */
  readonly firstLeaf: Row | undefined;
  /** Whether the tree exceeds the limit on errors. */
  readonly isTruncated: boolean;
  readonly selector: RootCauseSelector;
}

/**
 * Returns the report of `err`. Field errors must not displace any error that is wrapped, so they are
 * shown only if the whole report then fits.
 */
export function formatReport(err: unknown): string {
  const candidates = collectCandidates(generateRows(err));
  const allRows = candidates.rowCount <= maxRows && addFieldErrors(candidates.rows, maxRows);
  const fullReport = allRows && formatRows(collectCandidates(allRows));
  const { text } = fullReport && fullReport.isComplete ? fullReport : formatRows(candidates);
  // The row with the note may be among those that are left out.
  return candidates.isTruncated && !text.includes(limitNote) ? `${text}\n… ${limitNote}` : text;
}

function collectCandidates(allRows: Iterable<Row>): Candidates {
  const rows: Row[] = [];
  const selector = new RootCauseSelector();
  let firstLeaf: Row | undefined;
  let previous: Row | undefined;
  let isTruncated = false;
  for (const row of allRows) {
    const wrapper = previous?.children.length === 1 ? previous : undefined;
    previous = row;
    isTruncated ||= row.note === limitNote;
    if (row.children.length === 0) firstLeaf ??= row;
    const isCandidate = (row.isRootCause && selector.add(row, wrapper)) || row === firstLeaf;
    if (isCandidate && wrapper && wrapper !== rows.at(-1)) rows.push(wrapper);
    // The last of `maxRows` rows may be merged with as many again.
    if (isCandidate || row.index <= 2 * maxRows) rows.push(row);
  }
  return { rows, rowCount: (previous?.index ?? -1) + 1, firstLeaf, isTruncated, selector };
}

/** Returns the text of the rows that fit, and whether all did. */
function formatRows({ rows, rowCount, firstLeaf, selector }: Candidates): {
  text: string;
  isComplete: boolean;
} {
  const pendingNewMessages = new Set(selector.selectByMessage());
  const distinctRows = new Set(selector.selectByHeading());
  const shownFrames = new Set<string>();
  let text = "";
  let remainingBytes = maxBytes;
  let [readCount, shownCount, nextIndex] = [0, 0, 0];
  let mergedRows: Row[] = [];
  let selected: Row | undefined;

  for (const [i, row] of rows.entries()) {
    // A root cause is selected together with the wrapper just above it, which says which item failed.
    const root = (row.children.length === 1 ? rows[i + 1] : undefined) ?? row;
    // A root cause with a new message is always selected. One that differs only in a status, name or
    // code may use the reserved bytes only when no new message is pending.
    const hasSpace = remainingBytes > reservedBytes;
    const mayBeDistinct = hasSpace || pendingNewMessages.size === 0;
    if (root.index - row.index <= 1) {
      if (pendingNewMessages.delete(root) || (mayBeDistinct && distinctRows.has(root)))
        selected = root;
    }
    const isIncluded =
      (hasSpace && readCount < maxRows) || (remainingBytes > 0 && root === selected);
    if (!isIncluded && row !== firstLeaf && mergedRows.length === 0) continue;
    readCount++;
    if (mergedRows.length < maxRows && mergesWithChild(row)) {
      mergedRows.push(row);
      continue;
    }
    const omittedCount = (mergedRows[0] ?? row).index - nextIndex;
    const rowText = formatOmitted(omittedCount) + formatRow(row, mergedRows, shownFrames) + "\n";
    remainingBytes -= getUtf8Length(rowText);
    if (remainingBytes > 0 || row === firstLeaf) {
      text += rowText;
      shownCount += mergedRows.length + 1;
      nextIndex = row.index + 1;
    }
    mergedRows = [];
  }
  return {
    text: (text + formatOmitted(rowCount - nextIndex)).trimEnd(),
    isComplete: shownCount === rowCount,
  };
}

function formatOmitted(rowCount: number): string {
  return rowCount > 0 ? `… ${rowCount} more errors and causes\n` : "";
}
