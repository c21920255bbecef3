// A browser's own failures, and what Is and As say of each, before and after the wire.

import { context, errors, io, net, Try } from "errorf";
import { NewCodec } from "errorf/wire";

function facts(err) {
  if (!err) return "no failure";
  const values = Object.entries({ ...context, ...io });
  const names = values.filter(([, value]) => errors.Is(err, value)).map(([name]) => name);
  return [...names, ...(errors.As(err, net.Error) ? ["net.Error"] : [])].join(" ");
}

async function writeAfterClose(wait) {
  const writer = new WritableStream().getWriter();
  const closed = writer.close();
  if (wait) await closed;
  await writer.write("a");
}

export async function observe(open, shut) {
  const failures = {
    refused: () => fetch(`http://${shut}`),
    deadline: () => fetch(`http://${open}/silent`, { signal: AbortSignal.timeout(100) }),
    aborted: () => fetch(`http://${open}/silent`, { signal: AbortSignal.abort() }),
    "a closed stream": () => writeAfterClose(true),
    "a closing stream": () => writeAfterClose(false),
    "a bad URL": () => fetch("http://"),
    "a missing module": () => import(`http://${shut}/a.js`),
  };
  const codec = NewCodec();
  const found = { direct: {}, decoded: {} };
  for (const [name, fail] of Object.entries(failures)) {
    const [, err] = await Try(fail);
    found.direct[name] = facts(err);
    found.decoded[name] = facts(codec.Decode(codec.Encode(err)));
  }
  return found;
}
