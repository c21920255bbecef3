// Failures of HTTP/2 requests: for each of Go's, the same request through fetch and node:http2.

import { connect } from "node:http2";
import { canceling, expiring } from "./signals.js";

const clients = {
  // Bun's fetch does not negotiate HTTP/2.
  ...(!globalThis.Bun && { fetch: async (url, options) => (await fetch(url, options)).text() }),
  http2: (url, options) =>
    new Promise((resolve, reject) => {
      const session = connect(url.origin).on("error", reject);
      session.request({ ":path": url.pathname }, options).toArray().then(resolve, reject);
    }),
};

export function http2Failures(address) {
  const requestWithEachClient = (path, createSignal) =>
    Object.fromEntries(
      Object.entries(clients).map(([name, get]) => [
        name,
        () => get(new URL(path, `https://${address}`), { signal: createSignal?.() }),
      ]),
    );
  return {
    "HTTP/2, hung up before headers": requestWithEachClient("/hangup"),
    "HTTP/2, reset before headers": requestWithEachClient("/reset"),
    "HTTP/2, GOAWAY before headers": requestWithEachClient("/goaway"),
    "HTTP/2, GOAWAY with an error": requestWithEachClient("/goaway-error"),
    "HTTP/2, stream reset before headers": requestWithEachClient("/reset-stream"),
    "HTTP/2, stream canceled by the server": requestWithEachClient("/cancel-stream"),
    "HTTP/2, body cut short": requestWithEachClient("/cut"),
    "HTTP/2, reset in the body": requestWithEachClient("/reset-body"),
    "HTTP/2, stream reset in the body": requestWithEachClient("/reset-stream-body"),
    "HTTP/2, body under its length": requestWithEachClient("/short"),
    "HTTP/2, deadline before headers": requestWithEachClient("/silent", expiring),
    "HTTP/2, deadline in the body": requestWithEachClient("/stall", expiring),
    "HTTP/2, canceled before headers": requestWithEachClient("/silent", canceling),
    "HTTP/2, canceled in the body": requestWithEachClient("/stall", canceling),
  };
}
