// Provokes each failure and prints, as JSON, all that Is and As say of it: the twin of
// conformance/oracle/failures.go. Usage: main.js <open> <shut> <dns> <http2>, which are addresses.

import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import * as errorf from "errorf";
import { NewCodec } from "errorf/wire";
import { httpFailures } from "./http.js";
import { http2Failures } from "./http2.js";
import { localFailures } from "./local.js";

const { errors, fmt, net, os, syscall, Try } = errorf;
const standard = ["context", "errors", "io", "net", "os", "sql", "syscall"].flatMap((prefix) =>
  Object.entries(errorf[prefix]).map(([name, value]) => [`${prefix}.${name}`, value]),
);

const codec = NewCodec();

function facts(cause) {
  if (!cause) return ["no failure"];
  const err = fmt.Errorf("calling: %w", cause);
  const errno = errors.As(err, syscall.Errno);
  const [path, link] = [errors.As(err, os.PathError), errors.As(err, os.LinkError)];
  return [
    ...standard.map(([name, value]) => errors.Is(err, value) && name),
    errors.As(err, (e) => "Timeout" in e)?.Timeout() && "Timeout",
    errors.As(err, net.Error)?.Timeout() && "net.Error Timeout",
    errno && `Errno ${errno.message}`,
    ...["IsNotExist", "IsExist", "IsPermission", "IsTimeout"].filter((name) => os[name](cause)),
    path && `PathError ${path.Path}: ${path.Err.message}`,
    link && `LinkError ${link.Old} ${link.New}: ${link.Err.message}`,
  ].filter(Boolean);
}

/** Enough of an error to see why it matched as it did. */
const shape = (err) =>
  Array.from(errors.All(err), (e) => `${e.name} [${e.code}] ${e.message}`).join(" < ");

async function observe(failure, way, provoke) {
  // The timer also keeps the process alive, which that of `AbortSignal.timeout` does not.
  const [, err] = await Promise.race([Try(provoke), sleep(30_000, [])]);
  const decoded = codec.Decode(JSON.parse(JSON.stringify(codec.Encode(err))));
  return { failure, way, facts: facts(err), decoded: facts(decoded), shape: shape(err) };
}

const addresses = process.argv.slice(2);
const rows = [];
for (const [failure, ways] of Object.entries({
  ...localFailures(...addresses),
  ...httpFailures(...addresses),
  ...http2Failures(addresses.at(-1)),
})) {
  const here = Object.entries(ways).filter(([, provoke]) => provoke);
  rows.push(...(await Promise.all(here.map((entry) => observe(failure, ...entry)))));
}
process.stdout.write(JSON.stringify(rows), () => process.exit());
