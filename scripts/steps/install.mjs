import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT, run } from "./project.mjs";
import { unlessFresh } from "./stamp.mjs";

const OLDEST_NODE = "20.19.0";

/** Needs no package itself, since in a bare clone there are none yet. */
export async function install() {
  if (process.versions.node.localeCompare(OLDEST_NODE, "en", { numeric: true }) < 0) {
    console.error(`Switchboard needs Node ${OLDEST_NODE} or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  await unlessFresh("node_modules/.installed", ["package-lock.json"], () => {
    if (matchesLockFile()) return;
    console.log("Installing packages…");
    npm(["ci", "--include=dev", "--include=optional", "--loglevel=error"]);
  });
}

/** Whether someone has already installed these very packages, which npm records in node_modules. */
function matchesLockFile() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const wanted = Object.entries(packagesIn("package-lock.json")).filter(([folder]) => folder !== "");
  return wanted.every(([folder, { version, optional }]) =>
    folder in installed ? installed[folder]?.version === version : optional,
  );
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string; optional?: boolean }>}
 */
function packagesIn(lockFile) {
  const file = path.join(ROOT, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

/**
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  run("npm", args, { shell: process.platform === "win32", ...options });
}
