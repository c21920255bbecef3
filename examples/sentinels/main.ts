// A sentinel through three layers of %w, beside %v hiding it and === missing it.

import { errors, fmt, nil, type error, type Result } from "errorf";

const ErrNotFound = errors.New("not found");

function selectRow(id: number): Result<string> {
  if (id !== 1) {
    return ["", fmt.Errorf("select row %d: %w", id, ErrNotFound)];
  }
  return ["ada", nil];
}

function loadUser(id: number): Result<string> {
  const [name, err] = selectRow(id);
  if (err !== nil) {
    return ["", fmt.Errorf("load user: %w", err)];
  }
  return [name, nil];
}

function greet(id: number): error {
  const [name, err] = loadUser(id);
  if (err !== nil) {
    return fmt.Errorf("greet: %w", err);
  }
  fmt.Printf("hello, %s\n", name);
  return nil;
}

function main(): void {
  fmt.Println(greet(1));

  const err = greet(2);
  for (let layer = err; layer !== nil; layer = errors.Unwrap(layer)) {
    fmt.Printf("%-20T %v\n", layer, layer);
  }
  fmt.Println("Is:", errors.Is(err, ErrNotFound));
  fmt.Println("==:", err === ErrNotFound); // eslint-disable-line errorf/prefer-is -- the point

  const hidden = fmt.Errorf("request: %v", err);
  fmt.Println(hidden);
  fmt.Println("Is:", errors.Is(hidden, ErrNotFound));
}

main();
