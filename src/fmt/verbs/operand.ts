// Chooses how to print an operand by its type.

import { isError, isObject } from "../../internal/protocol/guards.ts";
import { createSpec, type Spec } from "../spec.ts";
import { getAddress } from "./address.ts";
import {
  formatByteSlice,
  formatMap,
  formatSlice,
  formatStruct,
  type CompositeContext,
} from "./composite.ts";
import { formatInteger } from "./integer.ts";
import { truncateAndPad, padText } from "./layout.ts";
import { callMethod, findMethod, type MethodContext } from "./methods.ts";
import { RecursionGuard } from "./recursion-guard.ts";
import { getCompositeKind, getTypeName } from "./reflect.ts";
import { formatScalar } from "./scalar.ts";
import { formatString } from "./string.ts";

const maxDepth = 100;

/**
 * The number of members of one operand that are printed. Without a limit, a small value with shared
 * members could take exponential time. A member counts once more for each 128 characters of its text.
 */
const maxMembers = 2_000_000;

/** `%v`. */
export const defaultSpec: Spec = /* @__PURE__ */ createSpec("v");

/** Formats `value` according to `spec`. `allowsWrap` says whether `%w` is valid. Never throws. */
export function formatOperand(value: unknown, spec: Spec, allowsWrap = false): string {
  const { verb } = spec;
  if (value === null || value === undefined) {
    return verb === "v" || verb === "T" ? padText("<nil>", spec) : `%!${verb}(<nil>)`;
  }
  if (verb === "T") return truncateAndPad(getTypeName(value), spec);
  if (verb === "p" && (isObject(value) || typeof value === "function")) {
    return formatInteger(getAddress(value), "x", { ...spec, sharp: !spec.sharp }) ?? "";
  }
  try {
    return new OperandFormatter(spec, allowsWrap).formatValue(value, verb);
  } catch (thrown) {
    return formatPanic(thrown, verb, "");
  }
}

/** Formats one operand, and holds the state that its members share. */
class OperandFormatter implements CompositeContext, MethodContext {
  spec: Spec;
  remainingMembers = maxMembers;
  private readonly allowsWrap: boolean;
  /** Whether this is inside a `%!` diagnostic, where Go calls no methods. */
  private isInDiagnostic = false;
  /** The composites that are being formatted. Most operands have none. */
  private composites: RecursionGuard | undefined;

  constructor(spec: Spec, allowsWrap: boolean) {
    this.spec = spec;
    this.allowsWrap = allowsWrap;
  }

  formatValue(value: unknown, verb: string): string {
    const text = isObject(value)
      ? this.formatObject(value, verb)
      : formatScalar(value, verb, this.spec);
    return text ?? this.formatBadVerb(value, verb);
  }

  formatMember(member: unknown, verb: string): string {
    if (member === null || member === undefined) {
      return this.spec.goSyntax ? "interface {}(nil)" : "<nil>";
    }
    try {
      const { remainingMembers } = this;
      const text = this.formatValue(member, verb);
      // A member with no members of its own counts once more for each 128 characters of its text.
      if (this.remainingMembers === remainingMembers) this.remainingMembers -= text.length >> 7;
      return text;
    } catch (thrown) {
      return this.formatMemberPanic(thrown, verb);
    }
  }

  formatMemberPanic(thrown: unknown, verb: string): string {
    // Catching an exception takes about as long as formatting 100 members.
    this.remainingMembers -= 100;
    return formatPanic(thrown, verb, "");
  }

  formatMethodPanic(thrown: unknown, verb: string, method: string): string {
    // After a panic, Go prints the operand's other members with a width and precision of zero.
    const { width, precision } = this.spec;
    this.spec = { ...this.spec, width: Math.min(width, 0), precision: Math.min(precision, 0) };
    return formatPanic(thrown, verb, `${method} method: `);
  }

  private formatBadVerb(value: unknown, verb: string): string {
    this.isInDiagnostic = true;
    try {
      return `%!${verb}(${getTypeName(value)}=${this.formatValue(value, "v")})`;
    } finally {
      this.isInDiagnostic = false;
    }
  }

  /** Returns undefined if `verb` does not apply to `value`. */
  private formatObject(value: object, verb: string): string | undefined {
    const isWrapped = verb === "w" && this.allowsWrap && isError(value);
    if (verb === "w" && !isWrapped && getCompositeKind(value) !== "bytes") return undefined;
    const methodVerb = isWrapped ? "v" : verb;
    const method = this.isInDiagnostic ? undefined : findMethod(value, methodVerb, this.spec);
    if (method) return callMethod(value, method, methodVerb, this);
    if (isWrapped && getTypeName(value).startsWith("*")) {
      // Only `%#w` gets here. Go dereferences the pointer, and the struct is not an error.
      return `&%!w(${getTypeName(value).slice(1)}=${this.formatComposite(value, "v").slice(1)})`;
    }
    return this.formatComposite(value, verb);
  }

  private formatComposite(value: object, verb: string): string {
    const kind = getCompositeKind(value);
    const text = kind === "bytes" ? formatString(value as Uint8Array, verb, this.spec) : undefined;
    if (text !== undefined) return text;
    const composites = (this.composites ??= new RecursionGuard(maxDepth));
    const marker = composites.enter(value);
    if (marker) return `%!${verb}(${marker})`;
    try {
      if (kind === "struct") return formatStruct(value, verb, this);
      if (kind === "slice") return formatSlice(value as Iterable<unknown>, verb, this);
      if (kind === "map") return formatMap(value as Map<unknown, unknown>, verb, this);
      return formatByteSlice(value as Uint8Array, verb, this, composites.depth === 1);
    } finally {
      composites.exit();
    }
  }
}

/** Whether a thrown value is being formatted. If that throws in turn, only its type is printed. */
let isPanicking = false;

function formatPanic(thrown: unknown, verb: string, prefix: string): string {
  const isNested = isPanicking;
  isPanicking = true;
  try {
    const text = isNested ? getTypeName(thrown) : formatOperand(thrown, defaultSpec);
    return `%!${verb}(PANIC=${prefix}${text})`;
  } finally {
    isPanicking = isNested;
  }
}
