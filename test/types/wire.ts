import { errors, type error } from "errorf";
import * as wire from "errorf/wire";
import { typeOf } from "./equal.ts";

type Json = string | number | null | Json[] | { [key: string]: Json };
interface Issue {
  path: readonly (string | number)[];
  message: string;
  within?: Issue[];
  input?: unknown;
}

declare class Wide extends errors.Base {
  private constructor();
  text: string;
  maybe?: number | null;
  issues: Issue[];
  json: Json;
  Err: error;
  list: Error[];
  details: Record<string, unknown>;
  dates: Record<string, Date>;
  big: bigint;
  when: Date;
  map: Map<string, number>;
  unsure: unknown;
  deep: { at: Date }[];
  inner: { err: Error };
  Error(): string;
}

wire.Type(Wide, ["text", "maybe", "issues", "json", "Err", "list", "details"]);
// @ts-expect-error a record of dates
wire.Type(Wide, ["dates"]);
// @ts-expect-error bigint
wire.Type(Wide, ["big"]);
// @ts-expect-error Date
wire.Type(Wide, ["when"]);
// @ts-expect-error Map
wire.Type(Wide, ["map"]);
// @ts-expect-error unknown
wire.Type(Wide, ["unsure"]);
// @ts-expect-error a nested Date
wire.Type(Wide, ["deep"]);
// @ts-expect-error a nested error
wire.Type(Wide, ["inner"]);
// @ts-expect-error a method
wire.Type(Wide, ["Error"]);
// @ts-expect-error no such key
wire.Type(Wide, ["txet"]);

declare function wide(big: bigint, err: error): Wide;
const hooked = wire.Type(Wide, {
  encode: (e) => ({ big: String(e.big), Err: e.Err }),
  decode: (f) => wide(BigInt(f.big), f.Err),
});
wire.Type(Wide, { encode: ({ details }) => ({ details }), decode: () => wide(1n, null) });
// @ts-expect-error encode must give JSON
wire.Type(Wide, { encode: (e) => ({ big: e.big }), decode: () => wide(1n, null) });
// @ts-expect-error decode must give the class
wire.Type(Wide, { encode: () => ({}), decode: () => new Error() });

const codec = wire.NewCodec({ "app.Wide": hooked, "app.ErrBusy": errors.New("busy") });
// @ts-expect-error a bare class
wire.NewCodec({ "app.Wide": Wide });

declare const err: error;
typeOf(codec.Encode(err)).is<wire.Payload | null>();
typeOf(codec.Decode(codec.Encode(err))).is<error>();
typeOf(codec.Decode(codec.Encode(new Error()))).is<Error>();
declare const parse: typeof JSON.parse;
typeOf(codec.Decode(parse("null"))).is<error>();
