import { SpanStatusCode, type Span } from "@opentelemetry/api";
import { nil } from "errorf";
import { errorFields } from "./error-fields.ts";

/** Marks `span` as failed by `err`. Does nothing if `err` is nil. */
export function recordFailure(span: Span, err: unknown): void {
  if (err === nil || err === undefined) return;
  const { type, message, stack } = errorFields(err);
  span.recordException({ name: type, message, stack });
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}
