// Prints the answers for the failure from across each boundary. The arguments start a child.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import process from "node:process";
import { Worker } from "node:worker_threads";
import { answers, codec, failure } from "./app.js";

const [thread] = await once(new Worker(new URL("sender.js", import.meta.url)), "message");

const [command, ...args] = process.argv.slice(2);
const child = JSON.parse(execFileSync(command, args, { encoding: "utf8" }));

const server = createServer((_, response) => response.end(JSON.stringify(codec.Encode(failure()))));
await once(server.listen(0, "127.0.0.1"), "listening");
const http = await (await fetch(`http://127.0.0.1:${server.address().port}`)).json();

const found = [thread, child, http].map((payload) => answers(codec.Decode(payload)));
process.stdout.write(JSON.stringify(found), () => process.exit());
