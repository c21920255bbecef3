// Inputs that several groups of cases share.

export const some = (make) => Array.from({ length: 16 }, (_, i) => make(i));
export const causes = some((i) => new Error(`connection ${i} lost`));
export const paths = some((i) => `/srv/data/file-${i}.json`);
export const words = some((i) => `row${i}`);
export const reasons = some((i) => (i % 2 ? "permission denied" : "no such file"));

/** Reading a character makes the engine join the pieces of a string, as any real use does. */
export const read = (text) => (text.charCodeAt(text.length - 1), text);
