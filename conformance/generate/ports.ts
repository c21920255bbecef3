import type { Case, Edit, Ending } from "../cases.ts";
import type { Random } from "./random.ts";

export function port(r: Random): Case {
  const text = (): string => r.pick(["", "a", "é", "語😀"]);
  const edit = (): Edit => [r.pick(["set", "keep first", "wrap", "join"] as const), text()];
  const ending = (): Ending => r.pick(["cancel", "cause", "expire"] as const);
  return r.oneOf<Case>(
    () => ["named", text(), r.several(5, edit)],
    () => ["context", r.several(2, ending)],
    () => ["Fprint", text() + text(), r.below(12)],
  );
}
