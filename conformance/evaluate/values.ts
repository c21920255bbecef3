// The twin of oracle/values.go.

import { errors, fmt, panic } from "errorf";
import type { TextType, Value } from "../cases.ts";

/** Gives a class the name that Go's `%T` has for its twin. */
export function named<C extends object>(name: string, Class: C): C {
  return Object.defineProperty(Class, "name", { value: name });
}

class Texted {
  readonly Text: string;

  constructor(Text: string) {
    this.Text = Text;
  }
}

const textClasses: Record<TextType, typeof Texted> = {
  Named: class extends Texted {
    String(): string {
      return `<${this.Text}>`;
    }
  },
  Sourced: class extends Texted {
    GoString(): string {
      return `source(${this.Text})`;
    }
  },
  Fault: class extends Texted {
    Error(): string {
      return `error ${this.Text}`;
    }
    String(): string {
      return `string ${this.Text}`;
    }
    GoString(): string {
      return `go ${this.Text}`;
    }
  },
  Probe: class extends Texted {
    Error(): string {
      return this.Text;
    }
    Format(state: fmt.State, verb: string): void {
      fmt.Fprint(state, this.Text, verb, ...state.Width(), ...state.Precision());
      for (const flag of "+-# 0")
        if (state.Flag(flag)) state.Write(Uint8Array.of(flag.charCodeAt(0)));
    }
  },
  BadString: class extends Texted {
    String(): string {
      return panic(this.Text);
    }
    GoString(): string {
      throw errors.New(this.Text);
    }
  },
  BadError: class extends Texted {
    Error(): string {
      return panic(this.Text.length > 0);
    }
  },
  BadFormat: class extends Texted {
    Format(state: fmt.State): void {
      fmt.Fprint(state, "partial");
      panic(this.Text);
    }
  },
};
for (const [name, Class] of Object.entries(textClasses)) named(`main.${name}`, Class);

const Pair = named(
  "main.Pair",
  class {
    readonly Name: unknown;
    readonly Size: unknown;

    constructor(Name: unknown, Size: unknown) {
      this.Name = Name;
      this.Size = Size;
    }
  },
);

export function build(value: Value): unknown {
  if (!Array.isArray(value)) return value;
  switch (value[0]) {
    case "undefined":
      return undefined;
    case "float":
      return Number(value[1]);
    case "int64":
      return BigInt(value[1]);
    case "bytes":
      return Uint8Array.from(value[1]);
    case "array":
      return value[1].map(build);
    case "set":
      return new Set(value[1].map(build));
    case "typed":
      return Float64Array.from(value[1].map(build));
    case "map":
      return new Map(value[1].map((key, i) => [build(key), build(value[2][i] ?? null)]));
    case "Pair":
      return new Pair(build(value[1]), build(value[2]));
    case "New":
      return errors.New(value[1]);
    case "native":
      return new TypeError(value[1]);
    case "url":
      return new URL(value[1]);
    default:
      return new textClasses[value[0]](value[1]);
  }
}
