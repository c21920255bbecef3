// A reporter for node:test that prints one line of JSON for each test that ran.

import { inspect } from "node:util";

export default async function* reporter(events) {
  for await (const { type, data } of events) {
    if (type !== "test:pass" && type !== "test:fail") continue;
    if (data.skip) continue;
    const { error } = data.details;
    const failure = error && inspect(error.cause ?? error, { depth: 4 });
    yield `${JSON.stringify({ name: data.name, failure })}\n`;
  }
}
