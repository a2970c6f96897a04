#!/usr/bin/env node
// Needs no package itself, since in a bare clone there are none yet.
import { existsSync } from "node:fs";
import { CLI_STAMP, cliInputs } from "../scripts/steps/build.mjs";
import { run } from "../scripts/steps/project.mjs";
import { isFresh } from "../scripts/steps/stamp.mjs";

const isInstalled = existsSync(new URL("../node_modules", import.meta.url));
// All that the build prints goes to stderr, so that stdout holds only the command's result.
if (!isInstalled || !isFresh(CLI_STAMP, cliInputs())) {
  run(process.execPath, ["scripts/build-cli.mjs"], { stdio: ["ignore", 2, 2] });
}

await import(new URL("../dist/cli/main.js", import.meta.url).href);
