// Usage: show.js <log | throw | reject> <a kind of kinds.js>

import process from "node:process";
import { makeEach } from "./kinds.js";

const [how, kind] = process.argv.slice(2);
const err = makeEach()[kind];
if (how === "throw") throw err;
if (how === "reject") Promise.reject(err);
else console.error(err);
