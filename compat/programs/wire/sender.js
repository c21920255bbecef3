// Sends the failure to whoever started it: a page, a thread or a process.

import { codec, failure } from "./app.js";

const payload = codec.Encode(failure());
if (globalThis.process === undefined) {
  globalThis.postMessage(payload);
} else {
  const { parentPort } = await import("node:worker_threads");
  if (parentPort) parentPort.postMessage(payload);
  else console.log(JSON.stringify(payload));
}
