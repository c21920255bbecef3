// Replaces a file through a temporary one. The deferred calls fail after a success, which is ignored.

import { readdirSync, rmSync, unlinkSync } from "node:fs";
import { mkdtemp, open, rename } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deferring, errors, fmt, fs, Must, nil, Try, withDefer, type error } from "errorf";

async function writeAtomic(tmp: string, path: string, text: string): Promise<[number, error]> {
  let n = 0;
  let err = nil as error;
  await withDefer(async (defer) => {
    // Go's := assigns the named result here. A const would hide it, so the error is copied.
    const [f, openErr] = await Try(open(tmp, "wx"));
    if (openErr !== nil) {
      err = openErr;
      return;
    }
    defer(() => void Try(() => unlinkSync(tmp)));
    defer(async () => void (await Try(f.close())));
    const [written, writeErr] = await Try(f.write(text));
    if (writeErr !== nil) {
      err = writeErr;
      return;
    }
    [, err] = await Try(f.close());
    if (err !== nil) {
      return;
    }
    [, err] = await Try(rename(tmp, path));
    if (err === nil) {
      n = written.bytesWritten;
    }
  });
  return [n, err];
}

function main(): Promise<void> {
  return deferring(async (defer) => {
    const dir = Must(await Try(mkdtemp(join(tmpdir(), "atomic-"))));
    defer(() => void Try(() => rmSync(dir, { recursive: true })));
    for (const names of [
      ["tmp", "a"],
      ["no/tmp", "b"],
      ["tmp", "no/c"],
    ] as const) {
      const [n, err] = await writeAtomic(join(dir, names[0]), join(dir, names[1]), "text");
      const left = readdirSync(dir);
      fmt.Println(names, n, err === nil, errors.Is(err, fs.ErrNotExist), left.length);
    }
  });
}

await main();
