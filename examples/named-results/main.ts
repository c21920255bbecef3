// Named results that deferred functions assign, with and without a panic.

import { errors, fmt, io, nil, panic, withDefer, type error } from "errorf";

function copyLines(lines: string[], closeFile: () => error): readonly [number, error] {
  let n = 0;
  let err = nil as error;
  withDefer((defer) => {
    defer((frame) => {
      const r = frame.recover();
      if (r !== nil) {
        err = errors.Join(err, fmt.Errorf("recovered: %v", r));
      }
    });
    defer(() => {
      err = errors.Join(err, closeFile());
    });
    for (const line of lines) {
      if (line === "") {
        err = io.ErrUnexpectedEOF;
        return;
      }
      if (line === "?") {
        panic("bad line");
      }
      n++;
    }
  });
  return [n, err];
}

function main(): void {
  const closes = (): error => nil;
  const fails = (): error => errors.New("close failed");
  for (const closeFile of [closes, fails]) {
    for (const last of ["b", "", "?"]) {
      const [n, err] = copyLines(["a", last], closeFile);
      fmt.Printf("%d %q\n", n, fmt.Sprint(err));
    }
  }
}

main();
