// A copy loop and a line counter, as Go code writes them.

import { errors, fmt, io, nil, type error } from "errorf";

interface Reader {
  Read(buf: Uint8Array): Promise<[number, error]>;
}
interface Writer {
  Write(buf: Uint8Array): Promise<[number, error]>;
}

const errTooLarge = errors.New("input is too large");

export async function copyAtMost(
  dst: Writer,
  src: Reader,
  limit: number,
): Promise<[number, error]> {
  const buf = new Uint8Array(4096);
  let total = 0;
  let err: error = nil;
  while (err === nil) {
    const [got, readErr] = await src.Read(buf);
    if (total + got > limit) {
      err = errTooLarge;
      break;
    }
    if (got > 0) {
      const [put, writeErr] = await dst.Write(buf.subarray(0, got));
      total += put;
      if (writeErr !== nil) {
        return [total, fmt.Errorf("write at %d: %w", total, writeErr)];
      }
      if (put < got) {
        return [total, io.ErrShortWrite];
      }
    }
    if (readErr === io.EOF) {
      break;
    }
    err = readErr;
  }
  return [total, err];
}

export async function countLines(src: Reader): Promise<[number, error]> {
  const buf = new Uint8Array(4096);
  let lines = 0;
  for (;;) {
    const [n, err] = await src.Read(buf);
    lines += buf.subarray(0, n).filter((byte) => byte === 10).length;
    switch (err) {
      case nil:
        continue;
      case io.EOF:
        return [lines, nil];
      default:
        return [lines, err];
    }
  }
}
