/** Go's `nil`, which is `null`. */
export const nil: null = null;
