// Loopback servers and ports for the scenarios.

import { once } from "node:events";
import { createServer } from "node:http";

/** Makes an HTTP server listen until the test `t` ends, and returns its URL. */
export async function listen(t, server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Returns a port of 127.0.0.1 that has just been closed, and so refuses connections. */
export async function getClosedPort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
