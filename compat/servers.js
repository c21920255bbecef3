// Real servers on the loopback address, each in a folder of its own.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { scratchFolder } from "../test/support/consumer.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts `command`, waits until it says that it takes connections, and returns a way to end it. */
async function launch(folder, [command, ...args], user) {
  const child = spawn(command, args, { cwd: folder, ...user });
  await new Promise((resolve, reject) => {
    let log = "";
    const read = (text) => /ready to accept/i.test((log += text)) && resolve();
    for (const stream of [child.stdout, child.stderr]) stream.on("data", read);
    child.on("error", reject).on("exit", () => reject(new Error(`${command} ended: ${log}`)));
  });
  return async () => {
    child.kill("SIGINT");
    await once(child, "exit");
  };
}

/** Runs `command` until `stop`. `restart` ends it and starts it again, with the same files and port. */
async function start(folder, port, command, user) {
  let end = await launch(folder, command, user);
  async function restart() {
    await end();
    end = await launch(folder, command, user);
  }
  async function stop() {
    await end();
    rmSync(folder, { recursive: true });
  }
  return { address: `127.0.0.1:${port}`, restart, stop };
}

export async function startRedis() {
  const port = await freePort();
  return start(scratchFolder(), port, [
    "redis-server",
    "--bind",
    "127.0.0.1",
    "--port",
    port,
    "--save",
    "",
  ]);
}

/** Finds PostgreSQL where Debian puts it, or in the folder `POSTGRES_BIN`. */
export async function startPostgres() {
  const [folder, port, home] = [scratchFolder(), await freePort(), "/usr/lib/postgresql"];
  const bin = process.env.POSTGRES_BIN ?? join(home, readdirSync(home).at(-1), "bin");
  // It refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  execFileSync(
    join(bin, "initdb"),
    ["-U", "postgres", "-A", "trust", "--no-sync", "--no-locale", "."],
    { cwd: folder, ...user },
  );
  const server = await start(
    folder,
    port,
    [join(bin, "postgres"), "-D", ".", "-F", "-h", "127.0.0.1", "-k", folder, "-p", port],
    user,
  );
  return { ...server, socketDirectory: folder };
}
