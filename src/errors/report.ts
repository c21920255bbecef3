import { formatReport } from "../internal/report/format-report.ts";

/**
 * Returns `err` and all that it wraps as text for a person to read, outermost first. For each error
 * it shows what that error adds to the message, and where it was made. It never throws, and stays
 * under 64 kB. Its layout may change in any release.
 *
 * ```ts
 * import { CaptureStacks, Join, New, Report } from "errorf/errors";
 * import { Errorf } from "errorf/fmt";
 *
 * CaptureStacks(false); // So that this example prints no paths.
 * console.log(Report(Errorf("saving: %w", Join(New("disk full"), New("no backup")))));
 * // Output:
 * // saving
 * // 2 errors
 * // ├─ disk full
 * // └─ no backup
 * ```
 */
export function Report(err: unknown): string {
  if (err === null || err === undefined) return "<nil>";
  return formatReport(err);
}
