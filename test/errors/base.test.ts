import { inspect, types } from "node:util";
import { errors, fmt, io, nil, panic } from "errorf";
import { expect, test } from "vitest";

class QueryError extends errors.Base {
  constructor(Query, Err) {
    super();
    this.Query = Query;
    this.Err = Err;
  }
  Error() {
    return fmt.Sprintf("query %s: %v", this.Query.trim(), this.Err);
  }
  Unwrap() {
    return this.Err;
  }
}

/** Makes an error of a class with these methods. */
function errorWith(methods) {
  class Custom extends errors.Base {}
  Object.assign(Custom.prototype, methods);
  return new Custom();
}

test("name, message, cause and the stack's header follow from the class", () => {
  const err = new QueryError("q", io.EOF);
  expect(types.isNativeError(err)).toBe(true);
  expect([err.name, err.message, err.cause, err.errors]).toEqual([
    "QueryError",
    "query q: EOF",
    io.EOF,
    undefined,
  ]);
  expect(err.stack).toMatch(/^QueryError: query q: EOF\n +at .*base\.test\.ts/);
  expect(Object.keys(err)).toEqual(["Query", "Err"]);
});

test("they go on following when fields change", () => {
  const err = new QueryError("q", io.EOF);
  inspect(err);
  err.Err = nil;
  expect([err.message, err.cause]).toEqual(["query q: <nil>", undefined]);
});

test("a list becomes errors", () => {
  const err = new QueryError("q", [io.EOF]);
  expect([err.errors, err.cause]).toEqual([[io.EOF], undefined]);
});

test("they can be assigned, on one error alone", () => {
  const fields = { name: "N", message: "m", cause: 1, errors: [], stack: "s" };
  expect(Object.assign(new QueryError("q", io.EOF), fields)).toMatchObject(fields);
  expect(new QueryError("q", io.EOF).name).toBe("QueryError");
});

test("Error() does not run during construction", () => {
  let calls = 0;
  const err = errorWith({ Error: () => `call ${++calls}` });
  expect(calls).toBe(0);
  expect(err.message).toBe("call 1");
});

test("the header takes the message as text", () => {
  expect(errorWith({ Error: () => "$& $1" }).stack).toMatch(/^Custom: \$& \$1\n/);
});

test("a frozen error still has its stack", () => {
  expect(Object.freeze(new QueryError("q", nil)).stack).toMatch(/^QueryError: query q: <nil>\n/);
});

test("methods may read the properties that they supply", () => {
  const err = errorWith({
    Error() {
      return this.message;
    },
    Unwrap() {
      return this.cause;
    },
  });
  expect([err.message, err.cause, errors.Unwrap(err)]).toEqual(["", undefined, nil]);
  Object.assign(err, { message: "set", cause: io.EOF });
  expect([err.Error(), errors.Is(err, io.EOF)]).toEqual(["set", true]);
});

test("broken methods do not break a logger", () => {
  const err = errorWith({ Error: () => panic("oops"), Unwrap: () => panic("oops") });
  expect(inspect(err)).toContain("Custom: %!v(PANIC=Error method: oops)");
});

test("inspect shows a cause once, whether or not a field holds it", () => {
  const cause = errors.New("the cause");
  const hidden = errorWith({ Error: () => "a", Unwrap: () => cause });
  for (const err of [new QueryError("q", cause), hidden]) {
    expect(inspect(err).match(/Error: the cause/g)).toHaveLength(1);
  }
  expect(inspect(errorWith({ Error: () => "a" }))).not.toContain("cause");
});

test("a cycle of errors prints and inspects", () => {
  const err = new QueryError("q", nil);
  err.Err = err;
  expect(fmt.Sprint(err)).toBe("query q: %!v(CYCLE)");
  expect(inspect(err, { depth: null })).toContain("[Circular");
});

test("inspecting changes nothing, even where Unwrap copies a private list", () => {
  class Batch extends errors.Base {
    #list = [io.EOF];
    add = (err) => this.#list.push(err);
    Error() {
      return "batch";
    }
    Unwrap() {
      return [...this.#list];
    }
  }
  const err = new Batch();
  const keys = Reflect.ownKeys(err);
  inspect(err);
  expect([err.stack.length > 0, Reflect.ownKeys(err)]).toEqual([true, keys]);
  err.add(io.ErrShortWrite);
  expect(err.errors).toEqual([io.EOF, io.ErrShortWrite]);
  expect(inspect(err)).toContain("short write");
});
