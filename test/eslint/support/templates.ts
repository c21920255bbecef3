// Templates for the cases of several rules.

/** Puts `code` in a deferred function, in a body that returns an error. */
export const wrapInDeferred = (code) =>
  `return deferring((defer) => { defer((frame) => { ${code} }); return save(); });`;

/** Puts `code` in a `catch` block, whose variable is `e`. */
export const wrapInCatch = (code) => `try {} catch (e: any) { ${code} }`;
