// The same calls through the build for `import`, and through the CommonJS one that Jest loads.

import { createRequire } from "node:module";
import * as imported from "../../dist/node/index.js";
import { causes, read, words } from "../inputs.js";

const compareBuilds = (createCase) => () => ({
  "ES modules": createCase(imported),
  CommonJS: createCase(createRequire(import.meta.url)("../../dist/cjs/index.js")),
});

export const groups = {
  "wrap-cjs": compareBuilds(
    ({ fmt }) =>
      (i) =>
        fmt.Errorf("user %d: %w", i, causes[i & 15]),
  ),
  "sprintf-cjs": compareBuilds(
    ({ fmt }) =>
      (i) =>
        read(fmt.Sprintf("%s: %d", words[i & 15], i)),
  ),
  "is-cjs": compareBuilds(({ errors, fmt, io }) => {
    const err = fmt.Errorf("a: %w", fmt.Errorf("b: %w", io.EOF));
    return () => errors.Is(err, io.EOF);
  }),
};
