/** Carries errors across workers, queues and the network, with `Is` and `As` intact. @module */

import { WrapError } from "../fmt/wrapping.ts";
import { goType } from "../internal/protocol/symbols.ts";
import { isNativeError } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import type { error, ErrorLike } from "../internal/protocol/types.ts";
import { toErrorOrNil } from "../internal/coerce/coerce.ts";
import { describeValue } from "../internal/coerce/message.ts";
import { completePendingError, preparePendingError } from "../internal/stack/create.ts";
import { callOrUndefined } from "./call-or-undefined.ts";
import { decodePayload } from "./decode/decode-payload.ts";
import { encodeError } from "./encode/encode-error.ts";
import { formatArgument } from "../internal/output/format-argument.ts";
import { isRecord } from "./format/json.ts";
import { maxValuesRead, type Payload } from "./format/schema.ts";
import { createTable, ErrMalformed } from "./table.ts";
import type { Type } from "./type.ts";

// Lets users' declaration files name `GoError` and the like.
export type {} from "../errors/index.ts";

export type { Payload } from "./format/schema.ts";
export { ErrMalformed } from "./table.ts";
export { Type } from "./type.ts";

/** Turns errors into JSON values and back. Neither function throws. */
export interface Codec {
  /** Returns a plain JSON value, or null for nil. A non-error goes through `errors.From`. */
  readonly Encode: { (err: ErrorLike): Payload; (err: unknown): Payload | null };
  /**
   * Returns the error that `data` holds. It returns nil only for null and undefined. Data that
   * cannot be read gives an error that matches `ErrMalformed`.
   *
   * An `Error` is returned as it is, with one exception: if a payload was thrown, and `Try` or
   * `errors.From` turned it into an `Error`, that payload is decoded.
   */
  readonly Decode: { (data: Payload): Error; (data: unknown): error };
}

/** The options of a codec. They decide what `Encode` writes. */
export interface Options {
  /** Whether stacks are sent. The default is false. */
  readonly stacks?: boolean | undefined;
  /** The largest size of a payload, in bytes of JSON: at least 100, and by default 262,144. */
  readonly maxBytes?: number | undefined;
}

/**
 * Returns a codec, which turns errors into JSON values and back. `table` gives a name to each
 * sentinel and class that `Is` and `As` must still find after the trip. Standard ones, such as
 * `io.EOF`, need no entry.
 *
 * ```ts
 * import { errors, fmt } from "errorf";
 * import * as wire from "errorf/wire";
 *
 * const ErrRetry = errors.New("try again");
 * const codec = wire.NewCodec({ "app.ErrRetry": ErrRetry });
 *
 * const sent = JSON.stringify(codec.Encode(fmt.Errorf("saving: %w", ErrRetry)));
 * console.log(errors.Is(codec.Decode(JSON.parse(sent)), ErrRetry));
 * // Output:
 * // true
 * ```
 */
export function NewCodec(
  table: Readonly<Record<string, ErrorLike | Type>> = {},
  { stacks = false, maxBytes = 262_144 }: Options = {},
): Codec {
  if (typeof stacks !== "boolean")
    throw new TypeError(`wire.NewCodec: stacks must be a boolean, got ${formatArgument(stacks)}`);
  if (!Number.isSafeInteger(maxBytes) || maxBytes < 100) {
    throw new TypeError(
      `wire.NewCodec: maxBytes must be an integer of at least 100, got ${formatArgument(maxBytes)}`,
    );
  }
  const settings = { table: createTable(table), stacks, maxBytes };

  function Encode(value: unknown): Payload | null {
    const err = toErrorOrNil(value);
    return err && encodeError(err, settings);
  }

  function Decode(input: unknown): error {
    const data = callOrUndefined(() => getThrownPayload(input)) ?? input;
    if (data === null || data === undefined || isNativeError(data)) return data ?? null;
    try {
      return decodePayload(data, settings.table, Math.max(maxValuesRead, maxBytes));
    } catch (thrown) {
      const message = `${ErrMalformed.message}: ${describeValue(thrown)}`;
      const pending = preparePendingError(Decode, {
        ErrorClass: WrapError,
        message,
        cause: ErrMalformed,
      });
      return completePendingError(pending, pending.capture());
    }
  }

  return { Encode, Decode } as Codec;
}

/** If `errors.From` made `err` out of a thrown payload, as `Try` does, returns that payload. */
function getThrownPayload(err: unknown): unknown {
  if (!isNativeError(err) || (err as ErrorNode)[goType] !== "*errors.errorString") return undefined;
  const { value } = err as { value?: unknown };
  return isRecord(value) && "errorf" in value && "nodes" in value ? value : undefined;
}
