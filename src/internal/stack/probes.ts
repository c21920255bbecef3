// What this engine does with stacks. Each probe runs once, when it is first needed.

import { restoreEngineLimit, swapEngineLimit } from "./limit.ts";

/** Returns a function that runs `probe` once, with the engine's limit at `frames`. */
function memoizeProbe(frames: number, probe: () => boolean): () => boolean {
  let result: boolean | undefined;
  return () => {
    if (result !== undefined) return result;
    // This is the result if a `prepareStackTrace` hook makes one of our errors during the probe.
    result = false;
    const limit = swapEngineLimit(frames);
    try {
      result = probe();
    } catch {
      // A stack hook failed.
    }
    restoreEngineLimit(limit);
    return result;
  };
}

/** True if `Error` starts a stack at the caller of its `new.target`. Firefox and Safari do not. */
export const skipsNewTarget: () => boolean = /* @__PURE__ */ memoizeProbe(1, () => {
  function boundary(): [unknown] {
    return [Reflect.construct(Error, [], boundary)];
  }
  boundary.prototype = Error.prototype;
  const [boundaryStack, defaultStack] = [boundary()[0], new Error()].map((err) =>
    String((err as Error).stack).replace(/\d/g, ""),
  );
  return boundaryStack === defaultStack && defaultStack?.includes("\n") === true;
});

/** Whether a stack's header is written when it is first read, as in Node and Deno. */
export const writesHeaderLate: () => boolean = /* @__PURE__ */ memoizeProbe(0, () => {
  let message = "";
  class Probe extends Error {
    override get message(): string {
      return message;
    }
  }
  const probe = new Probe();
  message = "written late";
  return String(probe.stack).includes(message);
});
