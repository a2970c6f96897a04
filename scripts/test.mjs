import "./build.mjs";
import { runTool } from "./steps/project.mjs";
import { checkPython } from "./steps/python.mjs";

/** @type {[name: string, script: string, args: string[]][]} */
const CHECKS = [
  ["Format", "prettier/bin/prettier.cjs", ["--check", "--log-level", "warn", "."]],
  ["Lint", "eslint/bin/eslint.js", ["--max-warnings", "0", "."]],
  ["Types", "typescript/bin/tsc", []],
  ["Unit and API tests", "vitest/vitest.mjs", ["run"]],
  ["Browser tests", "@playwright/test/cli.js", ["test"]],
];

console.log("\nPython");
await checkPython();

for (const [name, script, args] of CHECKS) {
  console.log(`\n${name}`);
  runTool(script, args);
}
