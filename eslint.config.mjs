import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** What the console may import from lib/, besides schemas. */
const PURE_MODULES = [
  "agents/connections/endpoint-key",
  "agents/connections/tool-names",
  "agents/files/paths",
  "agents/graphs/parse",
  "agents/graphs/shape",
  "agents/messages/starter",
  "agents/queries/starter",
  "insight/timeline/timeline",
  "models/language/endpoint-inputs",
  "models/speech/speakable/plain-text",
  "platform/audio/resample",
  "platform/json-edit",
  "runtime/connections/documents/filter",
  "runtime/connections/documents/names",
  "runtime/connections/documents/source",
];

export default defineConfig(
  globalIgnores([".next*/", "dist/", "**/generated/", ".switchboard/", "test-results/", "next-env.d.ts"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-nested-ternary": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["app/**", "components/**"],
    ignores: ["**/*.test.ts"],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: `^@/lib/(?!(.*schema|${PURE_MODULES.join("|")})$)`,
              allowTypeImports: true,
              message:
                "The console gets its data from the public API. Of lib/, only schemas and the few pure modules that eslint.config.mjs names are safe in a browser.",
            },
          ],
        },
      ],
    },
  },
);
