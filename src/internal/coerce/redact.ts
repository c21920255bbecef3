// Decides which values of a thrown object may be shown. docs/errors.md states these rules for users.

/** What a hidden value or word prints as. */
export const redacted = "...";

const sensitiveKey =
  /auth|cookie|credential|header|jwt|key|pass|pwd|secret|session|token|^(value|input|pin)$/i;

/** The keys whose strings are written for a reader, and are shown whole. */
const reasonKey =
  /^(message|msg|error|code|reason|details?|title|instancePath|_tag|(error|original)(_code|_description|_message|Code|Message))$/;

/** The keys under which validators and APIs list problems. */
const problemContainerKey = /^(errors?|issues|constraints|fieldErrors|details?|message)$/;

/** The other keys whose objects may hold the reason. class-validator nests problems in `children`. */
const payloadKey = /^(cause|data|body|response|children)$/;

/** The problem containers that, as a record, have the problem of each field under its name. */
const problemRecordKey = /^(errors|fieldErrors)$/;

/** Reports whether `value` is hidden under `key`, in an object that is itself under `parentKey`. */
export function isSensitiveField(key: string, value: unknown, parentKey: string): boolean {
  if (!sensitiveKey.test(key)) return false;
  // The keys of class-validator's `constraints` name rules, such as `isStrongPassword`.
  if (typeof value === "string") return parentKey !== "constraints";
  // In `errors: { password: ["is too short"] }`, the key names the field that has the problem.
  const isTextList = Array.isArray(value) && value.every((item) => typeof item === "string");
  return !(isTextList && problemContainerKey.test(parentKey));
}

/** Reports whether to show the fields of an object under `key`, whose parent is under `parentKey`. */
export function isExpandedKey(key: string, parentKey: string): boolean {
  return problemContainerKey.test(key) || payloadKey.test(key) || problemRecordKey.test(parentKey);
}

export function isReasonKey(key: string): boolean {
  return reasonKey.test(key);
}

/** Masks each word of `text` that has the form of a token, a URL with credentials or a form body. */
export function maskWords(text: string): string {
  return text.replace(/\S+/g, (word) =>
    /[=@]/.test(word) || (/\d/.test(word) && /[a-z]/i.test(word)) ? redacted : word,
  );
}

/** Hides the text of a `URL` or a `URLSearchParams` if it has credentials or parameters. */
export function redactUrl(text: string): string {
  return /^[^/]*\/\/[^/]*@|[?=]/.test(text) ? redacted : text;
}
