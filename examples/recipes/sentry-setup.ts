import * as Sentry from "@sentry/node";
import { errors, fmt, nil } from "errorf";

// Dedupe drops a failure that repeats the one before. LinkedErrors sends five causes at most.
// OnUnhandledRejection lets a program that has failed exit with 0.
const removedIntegrations = ["Dedupe", "LinkedErrors", "OnUnhandledRejection"];

// Sentry reads its address from SENTRY_DSN.
Sentry.init({
  integrations: (defaults) => [
    ...defaults.filter(({ name }) => !removedIntegrations.includes(name)),
    Sentry.linkedErrorsIntegration({ limit: 25 }),
  ],
  beforeSend(event, { originalException }) {
    if (!event.exception) return event;
    return { ...event, extra: { ...event.extra, report: errors.Report(originalException) } };
  },
});

// As an uncaught error, the reason is sent and printed, and the process exits with 1.
process.on("unhandledRejection", (reason) => {
  throw errors.From(reason);
});

/** Sends `err`, even if it has been sent before. Does nothing if `err` is nil. */
export function captureFailure(err: unknown): void {
  if (err === nil || err === undefined) return;
  // Sentry sends each error object only once, so a sentinel needs a new wrap.
  Sentry.captureException(fmt.Errorf("%w", errors.From(err)));
}
