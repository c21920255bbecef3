import { From } from "../errors/index.ts";
import { exitIfClosed } from "../internal/output/streams.ts";
import type { Result } from "../internal/protocol/types.ts";
import { encodeUtf8, getUtf8Length } from "../internal/output/utf8.ts";
import { getTypeName } from "./verbs/reflect.ts";

interface WriterMethods {
  write?(text: string): unknown;
  Write?(bytes: Uint8Array): unknown;
}

/**
 * Writes `text` with `writer.write`, or else with `writer.Write`. Returns the byte count and any
 * failure. Throws a `TypeError` if `writer` has neither method, or if `Write` returns no array.
 */
export function writeText(writer: unknown, text: string): Result<number> {
  const methods = writer as WriterMethods | undefined;
  let result: unknown;
  try {
    if (typeof methods?.write === "function") {
      methods.write(text);
      exitIfClosed(methods);
      return [getUtf8Length(text), null];
    }
    if (typeof methods?.Write === "function") result = methods.Write(encodeUtf8(text));
  } catch (thrown) {
    return [0, From(thrown)];
  }
  if (!Array.isArray(result)) {
    throw new TypeError(
      typeof methods?.Write === "function"
        ? `fmt: writer.Write must return [n, err], got ${getTypeName(result)}`
        : `fmt: writer must have a write(text) or Write(bytes) method, got ${getTypeName(writer)}`,
    );
  }
  const [count, failure] = result as unknown[];
  return [Number(count ?? 0), failure === null || failure === undefined ? null : From(failure)];
}
