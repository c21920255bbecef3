// A deferred wrap of a named result, and a Must function with recover.

import { deferring, errors, fmt, io, Must, nil, withDefer, type error, type Result } from "errorf";

function save(name: string): error {
  return deferring((defer) => {
    defer((frame) => {
      if (frame.err !== nil) {
        frame.err = fmt.Errorf("save %s: %w", name, frame.err);
      }
    });
    defer(() => fmt.Println("closing", name));
    if (name === "full.txt") {
      return io.ErrShortWrite;
    }
    return nil;
  });
}

function divide(a: number, b: number): Result<number> {
  if (b === 0) {
    return [0, errors.New("division by zero")];
  }
  return [Math.trunc(a / b), nil];
}

function average(sum: number, count: number): Result<number> {
  const result = withDefer<Result<number>>((defer) => {
    defer((frame) => {
      const r = frame.recover();
      if (r !== nil) {
        frame.result = [-1, fmt.Errorf("recovered: %v", r)];
      }
    });
    return [Must(divide(sum, count)), nil];
  });
  return result ?? [0, nil];
}

function main(): void {
  fmt.Println(save("ok.txt"));
  const err = save("full.txt");
  fmt.Println(err, errors.Is(err, io.ErrShortWrite));

  fmt.Println(...average(12, 4));
  fmt.Println(...average(12, 0));
}

main();
