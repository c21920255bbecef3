import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { errors, fmt, io, nil, os, syscall } from "errorf";
import { afterAll, describe, expect, test } from "vitest";
import { rejectionOf, thrownBy } from "../support/errors.ts";

const dir = fs.mkdtempSync(join(tmpdir(), "errorf-"));
const [file, missing] = [join(dir, "file"), join(dir, "missing")];
fs.writeFileSync(file, "", { mode: 0o644 });
afterAll(() => fs.rmSync(dir, { recursive: true }));

/** Names the standard values that `err` matches from through several wrappers. */
function listMatches(err) {
  const wrapped = errors.Join(io.EOF, fmt.Errorf("a: %w", new Error("b", { cause: err })));
  return Object.entries({ ...os, ...syscall })
    .filter(([, target]) => errors.Is(wrapped, target))
    .map(([name]) => name);
}

describe.each([
  ["sync", async (op, ...args) => fs[`${op}Sync`](...args)],
  ["callback", (op, ...args) => promisify(fs[op])(...args)],
  ["promise", (op, ...args) => fs.promises[op](...args)],
])("%s calls", (_, call) => {
  test.each([
    ["readFile", [missing], ["ErrNotExist", "ENOENT"]],
    ["mkdir", [dir], ["ErrExist", "EEXIST"]],
    ["rmdir", [dir], ["ErrExist", "ENOTEMPTY"]],
    // These two are refused to root as well.
    ["access", [file, fs.constants.X_OK], ["ErrPermission", "EACCES"]],
    ["link", [dir, missing], ["ErrPermission", "EPERM"]],
    ["readFile", [join(file, "child")], ["ENOTDIR"]],
    ["readFile", [dir], ["EISDIR"]],
  ])("$0 can fail with $2", async (op, args, expected) => {
    expect(listMatches(await rejectionOf(call(op, ...args)))).toEqual(expected);
  });

  test("As gives a PathError for one path", async () => {
    const err = await rejectionOf(call("readFile", missing));
    const pathErr = errors.As(fmt.Errorf("a: %w", err), os.PathError);
    expect(pathErr).toBeInstanceOf(os.PathError);
    expect(pathErr).toMatchObject({
      Op: "open",
      Path: missing,
      Err: syscall.ENOENT,
      stack: err.stack,
    });
    expect(pathErr.message).toBe(`open ${missing}: no such file or directory`);
    expect(errors.As(err, os.LinkError)).toBe(nil);
  });

  test("As gives a LinkError for two", async () => {
    const err = await rejectionOf(call("rename", missing, file));
    expect(errors.As(err, os.LinkError)).toMatchObject({
      Op: "rename",
      Old: missing,
      New: file,
      Err: syscall.ENOENT,
    });
    expect(errors.As(err, os.PathError)).toBe(nil);
  });
});

test("ErrClosed matches a closed handle, not just any bad descriptor", async () => {
  const [handle, listing] = [await fs.promises.open(file), await fs.promises.opendir(dir)];
  await Promise.all([handle.close(), listing.close()]);
  expect(listMatches(await rejectionOf(handle.readFile()))).toEqual(["ErrClosed", "EBADF"]);
  expect(listMatches(thrownBy(() => handle.readableWebStream()))).toEqual(["ErrClosed"]);
  expect(listMatches(thrownBy(() => listing.readSync()))).toEqual(["ErrClosed"]);
  expect(listMatches(thrownBy(() => fs.fstatSync(99_999)))).toEqual(["EBADF"]);
});

test("an error passes through a vm context's own wrapper", () => {
  const source = "try { read() } catch (cause) { throw new Error('in the sandbox', { cause }) }";
  const err = thrownBy(() => runInNewContext(source, { read: () => fs.readFileSync(missing) }));
  expect(err).not.toBeInstanceOf(Error);
  expect([listMatches(err), errors.As(err, os.PathError).Path]).toEqual([
    ["ErrNotExist", "ENOENT"],
    missing,
  ]);
});

test("Promise.any's error matches each failure, and prints them if it has no message", async () => {
  const err = await rejectionOf(
    Promise.any([fs.promises.readFile(missing), fs.promises.mkdir(dir)]),
  );
  expect(listMatches(err)).toEqual(["ErrExist", "ErrNotExist", "EEXIST", "ENOENT"]);
  err.message = "";
  expect(fmt.Sprint(err)).toMatch(/^ENOENT: .*\nEEXIST: /);
});

test("a PathError with an unlisted code unwraps to Node's error", () => {
  const err = Object.assign(
    thrownBy(() => fs.readFileSync(missing)),
    { code: "ESTALE" },
  );
  expect(errors.As(err, os.PathError).Err).toBe(err);
});

test("the stack of a converted PathError is the original's, and can be assigned", () => {
  const err = thrownBy(() => fs.readFileSync(missing));
  const pathErr = errors.As(err, os.PathError);
  expect([structuredClone(pathErr).stack, Object.keys(pathErr)]).toEqual([
    err.stack,
    ["Op", "Path", "Err"],
  ]);
  pathErr.stack = "replaced";
  expect([pathErr.stack, err.stack]).toEqual(["replaced", expect.stringContaining("ENOENT")]);
});

test("As does not pass Node's error off as a subclass of PathError", () => {
  class Special extends os.PathError {}
  expect(
    errors.As(
      thrownBy(() => fs.readFileSync(missing)),
      Special,
    ),
  ).toBe(nil);
});

test("a stack overflow in PathError.Error() does not affect later errors with that cause", () => {
  const pathErr = new os.PathError("open", "a", new Error("denied"));
  // Calls the method at every depth near the limit, so that some calls overflow partway.
  function callWhileUnwinding() {
    try {
      callWhileUnwinding();
    } catch {
      // This frame is the deepest that is left.
    }
    pathErr.Error();
  }
  callWhileUnwinding();
  expect(new os.PathError("read", "b", pathErr.Err).message).toBe("read b: denied");
});
