// Finds the directives in a format: placeholders such as "%5d", whose last letter is the verb.
// A well-formed directive is read as the runtime reads it. A malformed one needs no handling here,
// because the format's type already makes it a compile error.

export interface Directive {
  /** As written, such as "%-5[2]d". */
  text: string;
  start: number;
  verb: string;
  /** Which argument after the format it prints, counted from 0. Undefined for `%%`. */
  operand: number | undefined;
}

const directivePattern = /%[-+# \d.*[\]]*(.)/gsu;

export function parseDirectives(format: string): Directive[] {
  let nextOperand = 0;
  return Array.from(
    format.matchAll(directivePattern),
    ({ 0: text, 1: verb = "", index: start }) => {
      for (const [, explicitIndex] of text.matchAll(/\[(\d+)\]|\*/g))
        nextOperand = explicitIndex ? Number(explicitIndex) - 1 : nextOperand + 1;
      return { text, start, verb, operand: verb === "%" ? undefined : nextOperand++ };
    },
  );
}
