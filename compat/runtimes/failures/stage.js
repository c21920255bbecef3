// The files and loopback servers against which Go and each runtime fail.

import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { scratchFolder } from "../../../test/support/consumer.ts";

const partial = "HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\npart";
const partialChunks = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\npart\r\n";
const addConnectionClose = (response) => response.replace("OK", "OK\r\nConnection: close");
/** Gives the client time to take the headers, so that it fails in the body. */
const later = (act) => setTimeout(act, 200);
const closeAfter = (response) => (socket) =>
  socket.write(response, () => later(() => socket.end()));

/** How to misbehave, by the request's path. Anything else, TLS included, gets no answer. */
const routes = {
  "/denied": (socket) =>
    socket.end('HTTP/1.1 401 Unauthorized\r\nContent-Length: 19\r\n\r\n{"error":"expired"}'),
  "/hangup": (socket) => socket.end(),
  "/reset": (socket) => socket.resetAndDestroy(),
  "/garbage": (socket) => socket.write("no HTTP here\r\n\r\n"),
  "/stall": (socket) => socket.write(partial),
  "/cut": closeAfter(partial),
  "/cut-chunks": closeAfter(partialChunks),
  "/cut-last": closeAfter(addConnectionClose(partial)),
  "/cut-last-chunks": closeAfter(addConnectionClose(partialChunks)),
  "/reset-body": (socket) => socket.write(partial, () => later(() => socket.resetAndDestroy())),
};

const addressOf = (server) => `127.0.0.1:${server.address().port}`;

/** Returns the folder, the addresses that the programs take as arguments, and how to clean up. */
export async function stage() {
  const folder = scratchFolder();
  for (const name of ["folder", "twin"]) mkdirSync(join(folder, name));
  for (const name of ["file", "folder/a", "twin/a"]) writeFileSync(join(folder, name), "text");
  symlinkSync("loop", join(folder, "loop"));

  const server = createServer((socket) => {
    socket.on("error", () => socket.destroy());
    socket.once("data", (request) => {
      const [method, target] = String(request).split(" ");
      // As a proxy it refuses. An SDK adds its own path to the route.
      routes[method === "CONNECT" ? "/denied" : /^\/[\w-]*/.exec(target)?.[0]]?.(socket);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  // The local end of a connection is a port that refuses, and that no other test can take. Unless it
  // is bound by name, a client may be given the same port, and connect to itself.
  const host = "127.0.0.1";
  const holder = connect({ port: server.address().port, host, localAddress: host });
  await once(holder, "connect");
  const dns = createSocket("udp4");
  await once(dns.bind(0, "127.0.0.1"), "listening");

  function close() {
    holder.destroy();
    server.close();
    dns.close();
    rmSync(folder, { recursive: true });
  }
  return { folder, addresses: [server, holder, dns].map(addressOf), close };
}
