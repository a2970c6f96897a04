import path from "node:path";
import { filesUnder, ROOT, run, runTool } from "./project.mjs";
import { unlessFresh } from "./stamp.mjs";

const SOURCE_FOLDERS = ["app", "components", "lib", "prisma", "public", "scripts"];
const CONFIG_FILES = [
  "package-lock.json",
  "next.config.mjs",
  "tailwind.config.ts",
  "postcss.config.mjs",
  "tsconfig.json",
  "tsconfig.next.json",
];

/** Builds the server and the console, if anything that they are made from has changed. */
export async function build() {
  const inputs = [...CONFIG_FILES, ...SOURCE_FOLDERS.flatMap(filesUnder).filter(isSource)];

  // In a process of its own, so that the one which goes on to serve does not carry the build's memory.
  await unlessFresh("dist/.built", inputs, () => {
    console.log("Building the server…");
    run(process.execPath, [path.join(ROOT, "scripts/generate.mjs")]);
  });
  if (process.env.SWITCHBOARD_CONSOLE?.trim() === "off") return;
  await unlessFresh(".next/.built", inputs, () => {
    console.log("Building the console. This takes a minute or two, once…");
    runTool("next/dist/bin/next", ["build"], { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  });
}

export const CLI_STAMP = "dist/cli/.built";

export function cliInputs() {
  return ["package-lock.json", "scripts/steps/bundle.mjs", ...filesUnder("lib").filter(isSource)];
}

/** @param {string} file */
export function isSource(file) {
  return !file.endsWith(".test.ts") && !file.split(path.sep).includes("generated");
}
