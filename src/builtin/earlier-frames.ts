// When a deferred function recovers a throw and then panics, this adds the stack frames of the
// first throw to the new panic. Go's trace also shows both.

import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import { isError, isNativeError } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { getFrames } from "../internal/stack/frames.ts";
import { getPanicValue, recoveredAs } from "./panic.ts";
import { getChildErrors } from "./failure.ts";

// These limits bound the cost for a long chain. Only the `maxVisited` errors nearest to the top of a
// tree are looked at. Reading a stack copies the message in it, and each message of a chain contains all
// those below it. So of the errors that were not themselves thrown, only the first `maxStacksRead` are read,
// and none whose message is longer than `maxMessageLength`.
const maxVisited = 1000;
const maxStacksRead = 100;
const maxMessageLength = 10_000;

/** If `thrown` is a panic, adds to its stack the frames of `recovered` that would be lost. */
export function addEarlierFrames(thrown: unknown, recovered: unknown): void {
  try {
    if (!isNativeError(thrown) || !(recoveredAs in thrown)) return;
    const retainedErrors = findNearestErrors(thrown, getChildErrors);
    const wasThrown = (err: ErrorNode): boolean =>
      err === recovered || err === getPanicValue(recovered) || recoveredAs in err;
    const ownFrames = new Set(getFrames(thrown.stack, thrown.message));
    const missingFrames = [
      ...findNearestErrors(recovered, (err) =>
        retainedErrors.has(err) ? [] : getChildErrors(err),
      ),
    ]
      .filter((err) => !retainedErrors.has(err))
      .filter(
        (err, i) =>
          wasThrown(err) || (i < maxStacksRead && String(err.message).length <= maxMessageLength),
      )
      .flatMap((err) => getFrames(err.stack, err.message))
      .filter((frame) => !ownFrames.has(frame));
    if (missingFrames.length > 0)
      defineHiddenProperty(
        thrown,
        "stack",
        [thrown.stack?.trimEnd(), ...new Set(missingFrames)].join("\n"),
      );
  } catch {
    // A getter or a stack hook failed, which must not replace the panic.
  }
}

/** Searches breadth-first, so that a large batch does not hide the panic that is joined to it. */
function findNearestErrors(
  root: unknown,
  selectChildren: (err: ErrorNode) => ErrorNode[],
): Set<ErrorNode> {
  const found = new Set<ErrorNode>([root].filter(isError));
  for (const err of found) {
    for (const child of selectChildren(err)) {
      if (found.size === maxVisited) return found;
      found.add(child);
    }
  }
  return found;
}
