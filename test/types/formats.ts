import { errors, errwrap, fmt, nil, type error } from "errorf";
import * as pkg from "errorf/pkg/errors";

declare const err: error;
declare const text: string;
declare const count: number;
declare const mystery: unknown;
declare const writer: { write(text: string): void };
declare const stringer: fmt.Stringer;
declare const formatter: fmt.Formatter;
declare const maybe: string | undefined;
declare const either: string | number;
declare const id: string & { brand: "id" };
declare const bag: object;
type Json = string | number | Json[] | { [key: string]: Json };
declare const json: Json;
interface Link {
  value: number;
  next?: Link;
}
declare const link: Link;
enum Level {
  Low,
}
const ef = errwrap.NewFactory("main");

export function accepted() {
  fmt.Sprintf("");
  fmt.Sprintf("100%% %5%");
  fmt.Sprintf("%d %s %t %v %T %q %x %c %U %p", 1, "a", true, {}, 1, "a", "a", 65, 65, []);
  fmt.Sprintf("%+08.3f %-5s %#x % d %.f %6.2e %G %O %b", 1.5, "a", 1, 1, 1, 1, 1, 1, 1n);
  fmt.Sprintf("%*d %-*.*f %.*s", 5, 1, 5, 2, 1.5, 3n, "a");
  fmt.Sprintf("%[2]d %[1]s %d", "a", 1);
  fmt.Sprintf("%[3]*.[2]*[1]f %6.2[1]f %[02]d", 12, 2, 6);
  fmt.Sprintf("%[2]d", "unused", 1, "unused");
  fmt.Sprintf("%d %s %t %*d", mystery, mystery, mystery, mystery, mystery);
  fmt.Sprintf("%d %s %*d", JSON.parse(text), JSON.parse(text), JSON.parse(text), 1);
  fmt.Sprintf("%s %s %d %s %d", maybe, either, either, id, Level.Low);
  fmt.Sprintf("%s %q %s %d %z".slice(0), err);
  fmt.Sprintf("%s %q %x %d %t", stringer, err, stringer, formatter, formatter);
  fmt.Sprintf("%z %+5y %z %d", formatter, formatter, [formatter], 1);
  fmt.Sprintf("%d %s %q %d", [1], ["a"] as const, new Set([err]), [[1]]);
  fmt.Sprintf(
    "%s %x %d %f",
    new Uint8Array(),
    new Uint8Array(),
    new Uint8Array(),
    new Float64Array(),
  );
  fmt.Sprintf("%s %d %s %d", new Map([["a", "b"]]), { x: 1 }, { name: "a" }, []);
  fmt.Sprintf("%s %s %s %s", new Date(), /a/, { toString: () => "a" }, bag);
  fmt.Sprintf("%s %d %d", json, json, link);
  fmt.Errorf("%w %w %w %w", err, mystery, nil, { Error: () => "a" });
  fmt.Errorf("%w %w %w", bag, new TypeError(), errors.Join(err));
  fmt.Errorf("%w %w %w %w", stringer, [err], { status: 503 }, [new Error(), new Error()] as const);
  ef.Errorf("%w", err);
  ef.Wrap(err).FailedTof("read %q: %w", text, err);
  pkg.Wrapf(err, "%d", 1);

  fmt.Sprintf(text);
  fmt.Sprintf(text, 1, 2);
  fmt.Sprintf(id, 1);
  fmt.Sprintf(`${text}: %d`, 1, 2);
  fmt.Sprintf(`%${count}d`, 1);
  fmt.Sprintf(`%${count}d` as const, 1);
  fmt.Sprintf(count === 1 ? "one" : "%d", count);
  fmt.Sprintf("%d %d", ...[1, 2]);
  fmt.Sprintf("%d %d", ...Array<number>());
  fmt.Sprintf("%s %d %[3]d", "a", ...Array<unknown>());
  fmt.Sprintf("%d %s", ...Array<number>(), "a");
  try {
    JSON.parse(text);
  } catch (caught) {
    fmt.Errorf("%w", caught);
  }
}

export function generic<
  T,
  N extends number,
  E extends Error,
  F extends string,
  A extends unknown[],
>(value: T, n: N, e: E | null, format: F, args: A, record: { field: T }) {
  fmt.Errorf("%v %d %s %w %*d", value, value, value, value, value, value);
  fmt.Errorf("%d %w %s", n, e, e);
  fmt.Sprintf("%d %s %d %s", [value], record, new Map([[n, value]]), value ?? "a");
  fmt.Sprintf(format, 1);
  fmt.Sprintf("%d %s", ...args);
  fmt.Sprintf("%d %s", 1, ...args);
  // @ts-expect-error a type parameter does not excuse a missing operand
  fmt.Sprintf("%d %d", value);
  // @ts-expect-error nor an unknown verb
  fmt.Sprintf("%d %z", value, 1);
}

function failf<F extends string, A extends unknown[]>(format: fmt.ErrorFormat<F, A>, ...args: A) {
  fmt.Print(format.length);
  fmt.Errorf("failed: " + format, ...args);
  return fmt.Errorf(format, ...args);
}

function logf<F extends string, A extends unknown[]>(format: fmt.Format<F, A>, ...args: A) {
  fmt.Errorf(format, ...args);
  return fmt.Fprintf(writer, format, ...args);
}

export function wrappers() {
  failf("%d: %w", 1, err);
  logf("%d", 1);
  // @ts-expect-error a wrapper checks operands
  failf("%d", "a");
  // @ts-expect-error and knows whether it wraps
  logf("%w", err);
}

export function refused() {
  // @ts-expect-error too few
  fmt.Sprintf("%d %d", 1);
  // @ts-expect-error none
  fmt.Sprintf("%d");
  // @ts-expect-error too many
  fmt.Sprintf("%d", 1, 2);
  // @ts-expect-error no verbs
  fmt.Sprintf("%%", 1);
  // @ts-expect-error unknown verb
  fmt.Sprintf("%z", 1);
  // @ts-expect-error flag after width
  fmt.Sprintf("%5+d", 1);
  // @ts-expect-error no verb
  fmt.Sprintf("100%");
  // @ts-expect-error %w
  fmt.Sprintf("%w", err);
  // @ts-expect-error %w
  fmt.Printf("%w", err);
  // @ts-expect-error %w
  fmt.Fprintf(writer, "%w", err);
  // @ts-expect-error %w
  pkg.Errorf("%w", err);
  // @ts-expect-error %w
  pkg.Wrapf(err, "%w", err);
  // @ts-expect-error operand
  pkg.WithMessagef(err, "%d", "a");
  // @ts-expect-error operand
  ef.Errorf("%d", "a");
  // @ts-expect-error too few
  ef.Wrap(err).FailedTof("%d");
  // @ts-expect-error index
  fmt.Sprintf("%[3]d", 1, 2);
  // @ts-expect-error index
  fmt.Sprintf("%[0]d", 1);
  // @ts-expect-error index
  fmt.Sprintf("%[x]d", 1);
  // @ts-expect-error index
  fmt.Sprintf("%[1d", 1);
  // @ts-expect-error misplaced index
  fmt.Sprintf("%[1]5d", 1);
  // @ts-expect-error past the end
  fmt.Sprintf("%[2]d %d", 1, 2);
  // @ts-expect-error indexed operand
  fmt.Sprintf("%[2]d", 1, "a");
  // @ts-expect-error *
  fmt.Sprintf("%*d", "a", 1);
  // @ts-expect-error *
  fmt.Sprintf("%.*f", true, 1);
  // @ts-expect-error * takes the only operand
  fmt.Sprintf("%*d", 1);
  // @ts-expect-error string
  fmt.Sprintf("%d", text);
  // @ts-expect-error nullable string
  fmt.Sprintf("%d", maybe);
  // @ts-expect-error number
  fmt.Sprintf("%s", 1);
  // @ts-expect-error number
  fmt.Sprintf("%t", 1);
  // @ts-expect-error bigint
  fmt.Sprintf("%f", 1n);
  // @ts-expect-error boolean
  fmt.Sprintf("%s", true);
  // @ts-expect-error error
  fmt.Sprintf("%d", err);
  // @ts-expect-error string
  fmt.Errorf("%w", "a");
  // @ts-expect-error function
  fmt.Errorf("%w", () => err);
  // @ts-expect-error class
  fmt.Errorf("%w", class extends Error {});
  // @ts-expect-error promise
  fmt.Errorf("%w", Promise.resolve(err));
  // @ts-expect-error Result
  fmt.Errorf("%w", fmt.Println());
  // @ts-expect-error items
  fmt.Sprintf("%d", ["a"]);
  // @ts-expect-error keys
  fmt.Sprintf("%d", new Map([["a", 1]]));
  // @ts-expect-error field
  fmt.Sprintf("%d", { id: 1, name: "a" });
  // @ts-expect-error not called
  fmt.Sprintf("%s", () => "a");
  // @ts-expect-error not awaited
  fmt.Sprintf("%s", Promise.resolve("a"));
  // @ts-expect-error pointer
  fmt.Sprintf("%p", 1);
  // @ts-expect-error before a spread
  fmt.Sprintf("%d %d", "a", ...Array<number>());
  // @ts-expect-error not a format
  fmt.Errorf(err);
}
