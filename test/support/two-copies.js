// Runs in a project that has installed the package twice. If the second copy is an earlier release,
// the argument is its version.

import assert from "node:assert/strict";
import * as first from "errorf";
import * as wire from "errorf/wire";
import * as second from "./second/index.js";

const release = process.argv[2];

assert.notEqual(first.io.EOF, second.io.EOF);
/** The standard values of `copy` that the second copy, which may be older, has too. */
const sentinelsOf = (copy) =>
  ["errors", "fs", "io", "net", "os", "context", "sql", "syscall"]
    .flatMap((space) => Object.keys(second[space] ?? {}).map((name) => copy[space][name]))
    .filter((value) => value instanceof Error);

const codec = wire.NewCodec();

for (const [ours, theirs] of [
  [first, second],
  [second, first],
]) {
  const { errors, fmt, os } = ours;
  const matching = (err, targets) => targets.map((target) => errors.Is(err, target));
  const own = sentinelsOf(ours);
  assert.ok(own.length > 70);
  sentinelsOf(theirs).forEach((sentinel, i) => {
    const wrapped = theirs.fmt.Errorf("a: %w", theirs.errors.Join(sentinel));
    assert.deepEqual(matching(wrapped, own), matching(own[i], own));
    assert.equal(codec.Decode(codec.Encode(sentinel)), sentinelsOf(first)[i]);
  });

  const cause = new theirs.os.PathError("open", "a", theirs.io.EOF);
  const err = theirs.errwrap.NewFactory("main").Wrap(cause).Errorf("%w", theirs.sql.ErrNoRows);
  assert.equal(errors.As(err, os.PathError), cause);
  assert.equal(errors.Unwrap(err), cause);
  assert.equal(fmt.Sprintf("%T %[1]v", err), theirs.fmt.Sprintf("%T %[1]v", err));
  assert.ok(
    errors.Is(
      err,
      theirs.errors.Sentinel("open", ({ Op }) => Op === "open"),
    ),
  );

  // The layout of a report may change between releases.
  if (release) assert.match(first.errors.Report(err), /open a\b[^]*\bEOF/);
  else assert.equal(errors.Report(err), theirs.errors.Report(err));

  const denied = { message: "", code: "EPERM" };
  const decoded = codec.Decode(codec.Encode(theirs.errors.Join(err, denied)));
  assert.equal(errors.As(decoded, os.PathError).Path, "a");
  assert.deepEqual(matching(decoded, [ours.io.EOF, os.ErrPermission, os.ErrExist]), [
    true,
    true,
    false,
  ]);

  let recovered;
  ours.withDefer((defer) => {
    defer((frame) => (recovered = frame.recover()));
    theirs.panic(7);
  });
  assert.equal(recovered, 7);
}
console.log("agreed");
