import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import errorf from "./src/eslint/index.ts";

/** The directories of src/internal. Each may import only those before it. */
const internals = ["protocol", "output", "stack", "tree", "coerce", "classify", "report"];

/** The parts of src/eslint. Each may import only those before it. */
const pluginParts = ["syntax", "compiler", "analyses", "rule", "rules"];

const packages = "(context|fs|io|net|os|sql|syscall)";

/** What each directory of src may import from the others: public surfaces, and fmt's renderer and wrappers. */
const core = ["internal/.*", "errors/index", "fmt/index", "fmt/render", "fmt/wrapping"];
const layers = {
  internal: [],
  errors: ["internal/.*"],
  fmt: ["internal/.*", "errors/index"],
  builtin: core,
  std: core,
  errwrap: core,
  pkg: core,
  wire: [...core, `std/${packages}`],
  eslint: [],
};

/** Holds the files under `directory` to their layer's imports, and refuses those in `more` too. */
function importRules(directory, ...more) {
  const [layer] = directory.split("/");
  const allowed = layers[layer];
  const patterns = [
    {
      regex: `^(\\.\\./)+(?!(${allowed.join("|")})\\.ts$)((${Object.keys(layers).join("|")})/|index)`,
      message: `Of the other directories, src/${layer} may import: ${allowed.join(", ") || "none"}.`,
    },
    {
      regex: layer === "eslint" ? "^errorf" : "^[^.]",
      message: "The runtime has no dependencies, and the plugin takes nothing from the runtime.",
    },
    ...more,
  ];
  return {
    files: [`src/${directory}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

/** Holds the `files` of the plugin, which are in `part`, to the parts before that one. */
function pluginRules(part, files, ...more) {
  const later = [...pluginParts.slice(pluginParts.indexOf(part) + 1), "requirements"];
  const order = {
    regex: `^(\\.\\.?/)+(${later.join("|")})(/|\\.ts$)|^\\./index`,
    message: `Imports run one way: ${pluginParts.join(", ")}, index.`,
  };
  return { ...importRules("eslint", order, ...more), files: [`src/eslint/${files}`] };
}

const otherRule = "A rule imports no other rule. Put what they share in analyses.";

const layout = [
  Object.keys(layers).map((directory) => importRules(directory)),
  internals.map((directory, i) =>
    importRules(`internal/${directory}`, {
      regex: `^\\.\\./(${internals.slice(i).join("|")})/`,
      message: `Imports run one way: ${internals.join(", ")}.`,
    }),
  ),
  ["fs", "os", "syscall"].map((directory) =>
    importRules(`std/${directory}`, {
      regex: `^\\.\\./${directory}\\.ts$`,
      message: "A package imports its parts, so a part may not import its package.",
    }),
  ),
  ["syntax", "compiler", "analyses"].map((directory) =>
    pluginRules(directory, `${directory}/*.ts`),
  ),
  pluginRules("rule", "{rule,requirements}.ts"),
  pluginRules("rules", "rules/*.ts", { regex: "^\\./", message: otherRule }),
  pluginRules("rules", "rules/*/*.ts", { regex: "^\\.\\./[^.]", message: otherRule }),
  {
    files: ["src/**/*.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression, TSImportType", message: "Use an import declaration." },
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: [
      "src/index.ts",
      "src/{errors,fmt,builtin,std/*,errwrap,pkg,wire}/**/*.ts",
      `src/internal/{${internals}}/*.ts`,
      `src/std/@${packages}.ts`,
      "src/eslint/{index,requirements,rule}.ts",
      "src/eslint/{syntax,compiler,analyses,rules,rules/*}/*.ts",
    ],
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "Program", message: "Put this file in the directory for its job." },
      ],
    },
  },
];

export default defineConfig(
  // The recipes import packages that only compat installs. Its tests apply this config to them.
  globalIgnores(["dist", "examples/recipes", "compat/recipes/usage.ts"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [tseslint.configs.strict] },
  {
    files: ["{src,examples,conformance}/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // `isolatedDeclarations` requires the annotations that this rule would remove.
      "@typescript-eslint/no-unnecessary-type-annotations": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  layout,
  {
    files: ["{test,compat}/**/*.{js,ts}"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            ":not(AwaitExpression) > CallExpression[callee.object.name='fc'][callee.property.name=/^(assert|sample)$/]",
          message: "This returns a promise. Without await, the test cannot fail.",
        },
      ],
    },
  },
  {
    files: ["test/types/*.ts"],
    rules: { "@typescript-eslint/ban-ts-comment": ["error", { minimumDescriptionLength: 1 }] },
  },
  {
    files: ["examples/**/*.ts"],
    extends: [errorf.configs.strict],
    // These two refuse the forms that the docs give for ignoring a deferred call's failure.
    rules: {
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/no-meaningless-void-operator": "off",
      // A callback that returns an error or nothing has the result type `error | void`.
      "@typescript-eslint/no-invalid-void-type": "off",
    },
  },
);
