import { errors, io, panic } from "errorf";
import { expect, test } from "vitest";

const summarize = (value) => errors.From(value).message;
const request = { headers: { authorization: "secret" }, _header: "secret", rawHeaders: ["secret"] };

test.each([
  "author",
  "Cookie",
  "credentials",
  "_header",
  "jwt",
  "api_key",
  "password",
  "pwd",
  "secret",
  "sessionId",
  "access_token",
  "value",
  "input",
  "pin",
])("a value of any type is hidden under the key %s", (key) => {
  for (const value of ["text", 123456, true, ["text"], { a: 1 }, io.EOF, new Date(0)]) {
    expect(summarize({ [key]: value })).toBe(`{"${key}":"..."}`);
  }
});

test.each([
  [{ values: 1, shipping: 2 }],
  [{ PORT: ["is required"] }],
  [{ status: 429, error: { message: "quota used" } }],
  [{ body: { errors: { email: ["is taken"], password: ["is too short"] } } }],
  [{ errors: { email: { type: "required", message: "Enter an address" } } }],
  [{ statusCode: 400, message: ["qty1 must be >= 1"] }],
  [{ msg: "a=1", error: "e2", error_description: "a@b", code: "E42", instancePath: "/a1" }],
  [{ _tag: "S3Failed", errorCode: "E04", originalCode: "42P01", originalMessage: "t1" }],
  [{ reason: "r2", detail: "d=3", details: ["x1"], title: "t4" }],
  [[{ constraints: { isStrongPassword: "is weak" }, children: [{ property: "zip" }] }]],
  [{ url: "postgres://db/shop", body: '{"error":"invalid_grant"}' }],
])("%j shows whole", (value) => expect(summarize(value)).toBe(JSON.stringify(value)));

test.each([
  [
    { status: 401, config: request, request, rawHeaders: ["secret"], data: "no" },
    '{"status":401,"config":"...","request":"...","rawHeaders":"...","data":"no"}',
  ],
  [
    { cause: { id: 1, ...request } },
    '{"cause":{"id":1,"headers":"...","_header":"...","rawHeaders":"..."}}',
  ],
  [{ errors: { password: "hunter" } }, '{"errors":{"password":"..."}}'],
  [{ users: [{ name: "ada" }, [1]] }, '{"users":["...",[1]]}'],
  [[{ id: 1, request }], '[{"id":1,"request":"..."}]'],
  [{ note: "key sk4abc was refused" }, '{"note":"key ... was refused"}'],
  [{ body: "a=b&client_secret=x" }, '{"body":"..."}'],
  [
    { body: '{"password": "hunter", "n": 1}' },
    String.raw`{"body":"{\"password\":\"...\",\"n\":1}"}`,
  ],
  [
    { data: new URL("https://u:p@h/"), errors: ["redis://:p@h refused"] },
    '{"data":"...","errors":["... refused"]}',
  ],
  [
    {
      data: new Map([
        ["token", "x"],
        [{ a: 1 }, 2],
      ]),
    },
    '{"data":{"token":"...","#0":2}}',
  ],
  [{ data: { token: "secret", toJSON: () => "hidden" } }, '{"data":"hidden"}'],
  [{ data: [{ number: "secret", String: () => "****" }] }, '{"data":["****"]}'],
  [{ data: { number: "secret", Format: (state) => state.write("****") } }, '{"data":"****"}'],
  [{ error: { String: () => "disk full", toJSON: () => "disk full" } }, '{"error":"disk full"}'],
  [{ data: Buffer.from("secret"), n: 1n }, '{"data":"6 bytes","n":"1n"}'],
  [{ last: Object.assign(new Error("e2 failed"), { request }) }, '{"last":"e2 failed"}'],
  [{ at: new Date(0) }, '{"at":"1970-01-01T00:00:00.000Z"}'],
  [{ at: Temporal.Instant.fromEpochMilliseconds(0) }, '{"at":"1970-01-01T00:00:00Z"}'],
  [{ status: 409, data: { toJSON: () => panic("no") } }, '{"status":409,"data":"..."}'],
  [JSON.parse('{"__proto__":1}'), '{"__proto__":1}'],
])("summary %# has the reason and no secret", (value, text) => expect(summarize(value)).toBe(text));

test("a cycle is cut, and a member that is only shared shows twice", () => {
  const problems = ["is required"];
  const value = { a: problems, b: problems };
  value.cause = value;
  expect(summarize(value)).toBe('{"a":["is required"],"b":["is required"],"cause":"..."}');
});

test("at most 2,000 values show, however large or deep the object is", () => {
  let [deep, doubling] = [{}, []];
  for (let i = 0; i < 100_000; i++) [deep, doubling] = [{ data: deep }, [doubling, doubling]];
  for (const value of [deep, { doubling }, { list: Array(2 ** 32 - 1) }]) {
    expect(summarize(value)).toMatch(/^\{"\w+":.{1000,30000}$/);
  }
  expect(JSON.parse(summarize(Array(5000).fill(1)))).toEqual([...Array(1999).fill(1), "..."]);
});
