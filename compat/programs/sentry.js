// Prints the exceptions of the event that Sentry would send for each kind of error.

import * as Sentry from "@sentry/node";
import { makeEach } from "./kinds.js";

function send([, items]) {
  for (const [{ type }, event] of items) {
    if (type === "event") console.log(JSON.stringify(event.exception.values));
  }
  return Promise.resolve({});
}

Sentry.init({
  dsn: "http://key@127.0.0.1/1",
  transport: () => ({ send, flush: () => Promise.resolve(true) }),
});
for (const err of Object.values(makeEach())) {
  Sentry.captureException(err);
  await Sentry.flush();
}
