import { transferHandlers } from "comlink";
import { errors } from "errorf";
import { codec } from "./app-codec.ts";

interface Encoded {
  value?: unknown;
  failure?: unknown;
}

const isError = (value: unknown) => value instanceof Error;
const encodeValue = (value: unknown): Encoded =>
  isError(value) ? { failure: codec.Encode(value) } : { value };
const decodeValue = ({ value, failure }: Encoded) => codec.Decode(failure) ?? value;

transferHandlers.set("error", {
  canHandle: isError,
  serialize: (err) => [encodeValue(err), []],
  deserialize: decodeValue,
});

transferHandlers.set("result", {
  canHandle: (value): value is unknown[] => Array.isArray(value) && value.some(isError),
  serialize: (list: unknown[]) => [list.map(encodeValue), []],
  deserialize: (list: Encoded[]) => list.map(decodeValue),
});

// Only Comlink's own handler can recognize a thrown value.
const defaultThrowHandler = transferHandlers.get("throw");
transferHandlers.set("throw", {
  canHandle: (value): value is Encoded => defaultThrowHandler?.canHandle(value) === true,
  serialize: ({ value }: Encoded) => [codec.Encode(errors.From(value)), []],
  deserialize(payload) {
    throw errors.From(codec.Decode(payload));
  },
});
