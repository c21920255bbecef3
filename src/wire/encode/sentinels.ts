// Finds the names of the sentinels in a codec's table, such as "io.EOF", that one error is or matches.

import { matcher } from "../../internal/protocol/symbols.ts";
import type { ErrorNode } from "../../internal/protocol/node.ts";
import { getErrorCode } from "../../internal/classify/error-code.ts";
import { isUnclassifiable } from "../../internal/classify/predicates.ts";
import { matchesTarget } from "../../internal/tree/traversal.ts";
import { callOrUndefined } from "../call-or-undefined.ts";
import { getOrigin } from "../decode/origin.ts";
import { isSameSentinel, type NamedSentinel, type Table } from "../table.ts";
import { mergeNames } from "./merge-names.ts";

/** Returns the name of the sentinel that `err` is. */
export function findSentinelName(err: ErrorNode, table: Table): string | undefined {
  const isSame = (named: NamedSentinel): boolean => isSameSentinel(err, named);
  const standard = err[matcher] && table.standardSentinels.find(isSame);
  return (standard ?? table.userSentinels.find(isSame))?.name ?? getOrigin(err)?.facts.sentinel;
}

/** Returns the names of the sentinels that `err` itself matches, and those it was decoded with. */
export function getMatchedNames(err: ErrorNode, table: Table): string[] {
  const received = getOrigin(err)?.facts;
  const standard = getStandardMatches(err, table);
  const own = findMatchesIn(table.userSentinels, err);
  if (!received) return own.length > 0 ? standard.concat(own) : standard;
  return mergeNames(
    received.is,
    received.sentinel === undefined ? undefined : [received.sentinel],
    // A decoded error matches ErrMalformed if a `decode` hook threw in this process. That says
    // nothing of the original error, so it is not relayed.
    standard.filter((name) => name !== "wire.ErrMalformed"),
    own,
  );
}

/**
 * Returns the names of the `sentinels` that `err` matches. For a sentinel that passes `skipsPredicate`,
 * only the `Is` method of `err` is called.
 */
export function findMatchesIn(
  sentinels: readonly NamedSentinel[],
  err: ErrorNode,
  skipsPredicate?: (named: NamedSentinel) => boolean,
): string[] {
  const names: string[] = [];
  for (const named of sentinels) {
    const { name, value, predicate } = named;
    try {
      if (
        err === value ||
        matchesTarget(err, value, skipsPredicate?.(named) ? undefined : predicate)
      )
        names.push(name);
    } catch {
      // An `Is` method or a predicate that throws is no match.
    }
  }
  return names;
}

/** Caches the names that each standard sentinel matches. */
const matchesByStandardSentinel = /* @__PURE__ */ new Map<ErrorNode, string[]>();

/**
 * Returns the names of the standard sentinels that `err` matches. Trying each sentinel would double the
 * time of `Encode`, so errors that can match none skip that.
 */
export function getStandardMatches(err: ErrorNode, table: Table): string[] {
  const { standardSentinels, nonErrnoSentinels, sentinelByName } = table;
  if (matchesNoStandardSentinel(err)) return [];
  if (callOrUndefined(() => err[matcher])) {
    const names = matchesByStandardSentinel.get(err) ?? findMatchesIn(standardSentinels, err);
    if (names.some((name) => sentinelByName.get(name)?.value === err))
      matchesByStandardSentinel.set(err, names);
    return names;
  }
  // The predicate of an errno accepts only its own code, so at most one of them needs to run.
  const code = callOrUndefined(() => getErrorCode(err));
  const errno = code ? sentinelByName.get(`syscall.${code}`) : undefined;
  if (callOrUndefined(() => typeof err.Is === "function")) {
    return findMatchesIn(
      standardSentinels,
      err,
      (named) => named.isErrno === true && named !== errno,
    );
  }
  return findMatchesIn(errno ? [...nonErrnoSentinels, errno] : nonErrnoSentinels, err);
}

/** Reports whether `err` can match no standard sentinel, other than by names it was decoded with. */
export function matchesNoStandardSentinel(err: ErrorNode): boolean {
  return callOrUndefined(() => isUnclassifiable(err) && !err[matcher] && !hasOwnIs(err)) === true;
}

/**
 * Reports whether `err` has an `Is` method that a user wrote. The `Is` of a decoded error with no class
 * does not count, since it accepts only the names that were in the payload.
 */
function hasOwnIs(err: ErrorNode): boolean {
  if (!err.Is) return false;
  const received = getOrigin(err)?.facts;
  return !received || received.type !== undefined;
}
