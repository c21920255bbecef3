import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const quantile = (values, at) => values.toSorted((a, b) => a - b)[Math.floor(values.length * at)];
export const median = (values) => quantile(values, 0.5);

/** The median, and half the range of the middle half. */
export function summary(values) {
  const spread = (quantile(values, 0.75) - quantile(values, 0.25)) / 2 / median(values);
  const digits = { maximumSignificantDigits: 3 };
  return `${median(values).toLocaleString("en", digits)} ±${Math.round(spread * 100)}%`;
}

/**
 * Prints Markdown. `cases` has each case's samples. A ratio is the median of the ratios to the first
 * case in the same round, so a slow period of the machine does not affect it.
 */
export function printTable(title, cases) {
  const [baseline] = Object.values(cases);
  console.log(`\n| ${title} | Time | Ratio |\n| --- | --: | --: |`);
  for (const [name, times] of Object.entries(cases)) {
    const ratio = median(times.map((time, i) => time / baseline[i]));
    console.log(`| ${name} | ${summary(times)} | ${ratio.toFixed(2)} |`);
  }
}
