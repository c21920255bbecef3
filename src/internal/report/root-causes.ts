// Selects the root causes (errors that wrap nothing) that a report shows even when the rest of a
// large batch does not fit. These are the ones that differ from all before them.

import { formatHeading, getFullText } from "./heading.ts";
import type { Row } from "./rows.ts";

/** Texts that are longer than this are treated as equal, so that none of them has to be read. */
const maxTextLength = 3000;

/** A decimal number, or a long hexadecimal one such as a UUID. */
const numberPattern = /\b[\da-f][\da-f-]{7,}\b|\d+/gi;

/**
 * Tells a status, such as 404, from an id. If a number takes more different values than this across
 * headings that are otherwise equal, it is an id, and a new value of it is not distinct.
 */
const maxStatuses = 10;

/** More templates than a report can show. Later ones are ignored, which bounds the memory. */
const maxTemplates = 5000;

/** The root causes whose headings have one template, which is a text without its numbers. */
interface Group {
  rowCount: number;
  /** For each number in the heading, by position: the first row with each of its values. */
  readonly firstRows: Map<string, Row>[];
}

export class RootCauseSelector {
  private readonly firstRowByMessage = new Map<string, Row>();
  private readonly groupByHeading = new Map<string, Group>();

  /** Considers a root cause, below `wrapper` if it has one to itself. False if it cannot be selected. */
  add(row: Row, wrapper: Row | undefined): boolean {
    const hasNewMessage = !row.isRepeated && this.addMessage(row);
    return this.addHeading(row, wrapper) || hasNewMessage;
  }

  /** Returns the first root cause with each template of a message. */
  selectByMessage(): Row[] {
    return [...this.firstRowByMessage.values()];
  }

  /** Returns the first of each group, and the first in it with each status, such as a 500 among 404s. */
  selectByHeading(): Row[] {
    return [...this.groupByHeading.values()].flatMap(({ rowCount, firstRows }) => {
      const limit = Math.min(maxStatuses, Math.max(2, rowCount / 2));
      return firstRows.flatMap((rows) => (rows.size <= limit ? [...rows.values()] : []));
    });
  }

  private addMessage(row: Row): boolean {
    const text = getFullText(row.value);
    const template = text.length > maxTextLength ? "" : text.replace(numberPattern, "");
    return addFirst(this.firstRowByMessage, template, row, maxTemplates);
  }

  private addHeading(row: Row, wrapper: Row | undefined): boolean {
    const heading = formatShortHeading(row);
    const template = heading.replace(numberPattern, "");
    addFirst(this.groupByHeading, template, { rowCount: 0, firstRows: [] }, maxTemplates);
    const group = this.groupByHeading.get(template);
    if (!group) return false;
    group.rowCount++;
    const text = wrapper ? `${heading} ${formatShortHeading(wrapper)}` : heading;
    // The "" is the same in every row, so the first row is selected even if there is no number.
    return ["", ...(text.match(numberPattern) ?? [])]
      .map((value, i) => addFirst((group.firstRows[i] ??= new Map()), value, row, maxStatuses + 1))
      .includes(true);
  }
}

/** Sets `key` unless `map` has it, or has `maxSize` entries. Reports whether it did. */
function addFirst<T>(map: Map<string, T>, key: string, value: T, maxSize: number): boolean {
  if (map.size >= maxSize || map.has(key)) return false;
  map.set(key, value);
  return true;
}

function formatShortHeading(row: Row): string {
  return getFullText(row.value).length > maxTextLength ? "" : formatHeading(row, []);
}
