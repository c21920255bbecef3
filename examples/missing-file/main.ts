// A missing config file, through os.ErrNotExist and os.PathError.

import { readFileSync } from "node:fs";
import { errors, fmt, nil, os, syscall, Try, type Result } from "errorf";

function readConfig(path: string): Result<string> {
  const [data, err] = Try(() => readFileSync(path));
  if (err !== nil) {
    return ["", fmt.Errorf("reading config %s: %w", path, err)];
  }
  return [data.toString(), nil];
}

function main(): void {
  const [, err] = readConfig("missing.json");
  fmt.Println("not exist:", errors.Is(err, os.ErrNotExist));
  fmt.Println("permission:", errors.Is(err, os.ErrPermission));
  fmt.Println("ENOENT:", errors.Is(err, syscall.ENOENT));

  const pathErr = errors.As(err, os.PathError);
  if (pathErr) {
    fmt.Printf("op=%s path=%q err=%v\n", pathErr.Op, pathErr.Path, pathErr.Err);
    fmt.Println("using defaults:", pathErr);
  }
}

main();
