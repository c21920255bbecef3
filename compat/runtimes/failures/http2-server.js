// A loopback HTTP/2 server that fails in the way that the request's path names.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { constants, createSecureServer } from "node:http2";
import { join } from "node:path";

/** Gives the client time to read the frames already sent. */
const delay = (action) => setTimeout(action, 200);

function sendPartialBody(stream, onSent, headers = {}) {
  stream.respond(headers);
  stream.write("part", () => delay(onSent));
}

const closeAfterGoaway = (code) => (stream, socket) => {
  stream.session.goaway(code);
  delay(() => socket.destroy());
};

/** Each route takes the request's stream and the TCP socket under its session. */
const routes = {
  "/hangup": (_, socket) => delay(() => socket.destroy()),
  "/reset": (_, socket) => delay(() => socket.resetAndDestroy()),
  "/goaway": closeAfterGoaway(constants.NGHTTP2_NO_ERROR),
  "/goaway-error": closeAfterGoaway(constants.NGHTTP2_INTERNAL_ERROR),
  "/reset-stream": (stream) => stream.close(constants.NGHTTP2_INTERNAL_ERROR),
  "/cancel-stream": (stream) => stream.close(constants.NGHTTP2_CANCEL),
  "/stall": (stream) => sendPartialBody(stream, () => undefined),
  "/cut": (stream, socket) => sendPartialBody(stream, () => socket.destroy()),
  "/reset-body": (stream, socket) => sendPartialBody(stream, () => socket.resetAndDestroy()),
  "/reset-stream-body": (stream) => sendPartialBody(stream, () => stream.destroy(new Error())),
  "/short": (stream) => sendPartialBody(stream, () => stream.end(), { "content-length": 100 }),
};

/** Writes a certificate authority and a certificate for 127.0.0.1 to `directory`. */
function createCertificates(directory) {
  const create = (name, options) => {
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc";
    const args = `${request} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${options}`;
    execFileSync("openssl", args.split(" "), { cwd: directory, stdio: "pipe" });
  };
  create("ca", "-addext keyUsage=keyCertSign");
  // Deno refuses a server whose own certificate is an authority.
  const extensions = "-addext basicConstraints=CA:FALSE -addext subjectAltName=IP:127.0.0.1";
  create("server", `-CA ca.pem -CAkey ca.key ${extensions}`);
}

/** Returns the server's address, the environment in which clients trust it, and how to stop it. */
export async function startHttp2Server(directory) {
  createCertificates(directory);
  const [key, cert] = ["key", "pem"].map((type) => readFileSync(join(directory, `server.${type}`)));
  const socketsByPort = new Map();
  const server = createSecureServer({ key, cert })
    .on("connection", (socket) => socketsByPort.set(socket.remotePort, socket))
    .on("stream", (stream, headers) => {
      stream.on("error", () => undefined);
      routes[headers[":path"]]?.(stream, socketsByPort.get(stream.session.socket.remotePort));
    });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const authority = join(directory, "ca.pem");
  return {
    address: `127.0.0.1:${server.address().port}`,
    env: { NODE_EXTRA_CA_CERTS: authority, DENO_CERT: authority, SSL_CERT_FILE: authority },
    close: () => server.close(),
  };
}
