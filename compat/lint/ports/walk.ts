// A directory walk and one use of it, as Go code writes them.

import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { errors, fmt, fs, nil, Try, type error, type Result } from "errorf";

type Visit = (path: string, isDir: boolean, err: error) => error;

function descend(dir: string, visit: Visit): error {
  const [entries, err] = Try(() => readdirSync(dir, { withFileTypes: true }));
  if (err !== nil) {
    return visit(dir, true, err);
  }
  for (const entry of entries) {
    const path = join(dir, entry.name);
    let err = visit(path, entry.isDirectory(), nil);
    if (err === nil && entry.isDirectory()) {
      err = descend(path, visit);
    }
    if (err !== nil && err !== fs.SkipDir) {
      return err;
    }
  }
  return nil;
}

export function walk(root: string, visit: Visit): error {
  const err = descend(root, visit);
  if (err === fs.SkipDir || err === fs.SkipAll) {
    return nil;
  }
  return err;
}

export function diskUsage(root: string): Result<number> {
  let total = 0;
  const err = walk(root, (path, isDir, err) => {
    if (errors.Is(err, fs.ErrPermission)) {
      return fs.SkipDir;
    }
    if (err !== nil) {
      return err;
    }
    if (isDir) {
      return basename(path) === ".git" ? fs.SkipDir : nil;
    }
    const [info, statErr] = Try(() => statSync(path));
    if (statErr !== nil) {
      return statErr;
    }
    total += info.size;
    return nil;
  });
  if (err !== nil) {
    return [0, fmt.Errorf("usage of %s: %w", root, err)];
  }
  return [total, nil];
}
