// Failures of files, processes, streams and sockets: for each of Go's, the ways to provoke it here.

import child from "node:child_process";
import { createSocket } from "node:dgram";
import { Resolver } from "node:dns/promises";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import process from "node:process";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { canceling, expiring, timeLimit } from "./signals.js";

const { Bun, Deno } = globalThis;

/** One call, through both of `node:fs`'s faces and through Deno's own function if one is named. */
const files = (op, args, denoCall) => ({
  sync: () => fs[`${op}Sync`](...args),
  promise: () => fs.promises[op](...args),
  Deno: Deno && denoCall,
});

const run = (command) => ({
  sync: () => child.execFileSync(command),
  async: () => promisify(child.execFile)(command),
  Deno: Deno && (() => new Deno.Command(command).output()),
  Bun: Bun && (() => Bun.spawn([command])),
});

const unzip = (data) => ({
  sync: () => zlib.gunzipSync(data),
  async: () => promisify(zlib.gunzip)(data),
  web: () =>
    new Response(new Blob([data]).stream().pipeThrough(new DecompressionStream("gzip"))).text(),
});

const wait = (signal) => ({
  timers: () => sleep(60_000, 0, { signal: signal() }),
  events: () => once(new EventTarget(), "never", { signal: signal() }),
  execFile: () => promisify(child.execFile)("sleep", ["60"], { signal: signal() }),
});

function writeAfter(stream, how) {
  stream.on("error", () => undefined)[how]();
  return promisify(stream.write).call(stream, "a");
}

async function afterClosing(opening, use) {
  const resource = await opening;
  await resource.close();
  return use(resource);
}

async function dial(options) {
  const socket = net.connect(options);
  await once(socket, "connect");
  return socket;
}

function endpoint(address) {
  const [host, port] = address.split(":");
  return { host, hostname: host, port: Number(port) };
}

export function localFailures(open, shut, dns) {
  const packed = zlib.gzipSync("some text ".repeat(100));
  return {
    "read a missing file": {
      ...files("readFile", ["missing"], () => Deno.readFile("missing")),
      stream: () => fs.createReadStream("missing").toArray(),
      Bun: Bun && (() => Bun.file("missing").text()),
    },
    "read under a file": files("readFile", ["file/child"], () => Deno.readFile("file/child")),
    "read a link to itself": files("readFile", ["loop"], () => Deno.readFile("loop")),
    "write to a folder": files("writeFile", ["folder", ""], () => Deno.writeTextFile("folder", "")),
    "write to a full device": files("writeFile", ["/dev/full", "a"]),
    "create an existing file": files("writeFile", ["file", "", { flag: "wx" }], () =>
      Deno.open("file", { write: true, createNew: true }),
    ),
    "make an existing folder": files("mkdir", ["folder"], () => Deno.mkdir("folder")),
    "remove a full folder": files("rmdir", ["folder"], () => Deno.remove("folder")),
    "unlink a folder": files("rm", ["folder"]),
    "rename a missing file": files("rename", ["missing", "new"], () =>
      Deno.rename("missing", "new"),
    ),
    "link over a file": files("symlink", ["new", "file"], () => Deno.symlink("new", "file")),
    "copy over a file": files("cp", ["twin/a", "folder/a", { force: false, errorOnExist: true }]),
    "enter a missing folder": {
      process: () => process.chdir("missing"),
      Deno: Deno && (() => Deno.chdir("missing")),
    },
    "use a closed file": {
      handle: () => afterClosing(fs.promises.open("file"), (file) => file.stat()),
      listing: () => afterClosing(fs.promises.opendir("folder"), (listing) => listing.read()),
      Deno: Deno && (() => afterClosing(Deno.open("file"), (f) => f.read(new Uint8Array(1)))),
    },
    "run a plain file": run("./file"),
    "run a missing file": run("./missing"),
    "run a missing command": run("errorf-missing"),
    "unzip half": unzip(packed.subarray(0, packed.length / 2)),
    "unzip text": unzip(new TextEncoder().encode("plain old text")),
    "write to an ended pipe": {
      stream: () => writeAfter(new PassThrough(), "end"),
      web: () => afterClosing(new WritableStream().getWriter(), (writer) => writer.write("a")),
    },
    "write to an abandoned pipe": { stream: () => writeAfter(new PassThrough(), "destroy") },
    "write to a closed socket": {
      destroyed: async () => writeAfter(await dial(endpoint(open)), "destroy"),
      Deno:
        Deno &&
        (() => afterClosing(Deno.connect(endpoint(open)), (c) => c.write(new Uint8Array(1)))),
    },
    "use a closed UDP socket": {
      dgram: () => afterClosing(createSocket("udp4"), (socket) => socket.address()),
    },
    "close a listener twice": {
      net: () => promisify((done) => net.createServer().close(done))(),
    },
    "listen on a used port": {
      net: () => once(net.createServer().listen(endpoint(open)), "listening"),
      Deno: Deno && (() => Deno.listen(endpoint(open))),
    },
    "dial a closed port": {
      net: () => dial(endpoint(shut)),
      Deno: Deno && (() => Deno.connect(endpoint(shut))),
      Bun: Bun && (() => Bun.connect({ ...endpoint(shut), socket: { data() {} } })),
    },
    "dial a missing socket": { net: () => dial({ path: "missing" }) },
    "ask a silent name server": {
      dns() {
        const resolver = new Resolver({ timeout: timeLimit, tries: 1 });
        resolver.setServers([dns]);
        return resolver.resolveTxt("errorf.test");
      },
    },
    "wait past a deadline": wait(expiring),
    "cancel a wait": wait(canceling),
  };
}
