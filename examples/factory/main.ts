// The error factory around flag parsing.

import { errors, errwrap, fmt, nil, type Result } from "errorf";

const ErrSyntax = errors.New("invalid syntax");

const ef = errwrap.NewFactory("main");

function parseBool(text: string): Result<boolean> {
  if (text !== "true" && text !== "false") {
    return [false, fmt.Errorf("parsing %q: %w", text, ErrSyntax)];
  }
  return [text === "true", nil];
}

function parseFlag(arg: string): Result<boolean> {
  if (arg === "") {
    return [false, ef.Empty("argument")];
  }
  if (!arg.startsWith("--dry-run=")) {
    return [false, ef.Errorf("unknown flag %q", arg)];
  }
  const [dryRun, err] = parseBool(arg.slice("--dry-run=".length));
  return [dryRun ?? false, ef.Wrap(err).FailedTo("parse --dry-run flag")];
}

function main(): void {
  for (const arg of ["--dry-run=true", "--dry-run=maybe", "--force", ""]) {
    const [dryRun, err] = parseFlag(arg);
    fmt.Println(dryRun, err, errors.Is(err, ErrSyntax));
  }
}

main();
