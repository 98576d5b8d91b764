import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import ts from "typescript-eslint";

// Without this, TypeScript builds its program again for each component, which takes minutes in all.
// The parser reads it as it loads.
process.env.SVELTE_ESLINT_PARSER_EXPERIMENTAL_TS_SYS_HOOK = "1";
const { default: svelte } = await import("eslint-plugin-svelte");

const source = ["shared/**", "client/**", "functions/**", "infra/**", "web/src/**"];

/** Matches a relative import that climbs out to one of the top folders. */
const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join("|")})/`, message });

const sharedByAlias = folders(["shared"], "Import shared code as #shared/….");
const clientByAlias = { regex: "^(\\.\\./)+client/", message: "Import the client as #client/…." };
const apiClient = { regex: "^#client/", message: "Only web/ and infra/ call the API." };
const storageSdks = {
  group: ["@azure/storage-*", "@azure/data-tables", "@azure/identity"],
  message: "Only functions/storage talks to Azure Storage.",
};
const nodeModules = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "This code runs in the browser.",
};
const outsideFunctions = folders(
  ["client", "web", "infra", "tests"],
  "functions/ imports only shared/.",
);

function boundary(files, ...patterns) {
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["dist", ".cartable", "**/.svelte-kit", "test-results", "playwright-report"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: "error" },
  },

  {
    files: source.map((folder) => `${folder}/*.{js,ts,svelte}`),
    extends: [ts.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
        extraFileExtensions: [".svelte"],
      },
    },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      // Loops over typed arrays would otherwise check every element for undefined.
      "@typescript-eslint/no-non-null-assertion": "off",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  { files: ["tests/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },

  svelte.configs.recommended,
  svelte.configs.prettier,
  { files: ["web/src/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.svelte", "**/*.svelte.ts"],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // TypeScript knows the globals and the generics of a component; this rule does not.
    rules: { "no-undef": "off" },
  },

  boundary(
    "shared/**",
    folders(["client", "functions", "web", "infra", "tests"], "shared/ imports no other folder."),
    apiClient,
    nodeModules,
    { group: ["@azure/*"], message: "shared/ does no I/O." },
  ),
  {
    files: ["shared/**"],
    rules: { "no-restricted-globals": ["error", "fetch", "process", "Buffer", "console"] },
  },
  boundary(
    "client/**",
    folders(["functions", "web", "infra", "tests"], "client/ imports only shared/."),
    sharedByAlias,
    nodeModules,
  ),
  boundary("functions/**", outsideFunctions, sharedByAlias, apiClient, storageSdks),
  boundary("functions/storage/**", outsideFunctions, sharedByAlias, apiClient),
  boundary(
    "web/src/**",
    folders(["functions", "infra", "tests"], "web/ imports only shared/ and client/."),
    clientByAlias,
    nodeModules,
  ),
  boundary("infra/**", folders(["web", "tests"], "infra/ builds and runs these from outside."), {
    regex: "^(\\.\\./)+functions/(?!storage/names\\.ts$)",
    message: "Of the function app, infra/ knows only the names of its storage.",
  }),
);
