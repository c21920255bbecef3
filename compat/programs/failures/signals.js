/** How many milliseconds a call that is meant to time out may take. */
export const timeLimit = 1000;

/** Node may collect a timeout's signal that nothing holds, which then never fires. */
const held = [];

export function expiring() {
  held.push(AbortSignal.timeout(timeLimit));
  return held.at(-1);
}

export function canceling() {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), timeLimit);
  return controller.signal;
}
