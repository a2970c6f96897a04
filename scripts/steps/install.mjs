import { run } from "./project.mjs";
import { unlessFresh } from "./stamp.mjs";

const OLDEST_NODE = "20.19.0";

/** Needs no package itself, since in a bare clone there are none yet. */
export async function install() {
  if (process.versions.node.localeCompare(OLDEST_NODE, "en", { numeric: true }) < 0) {
    console.error(`Switchboard needs Node ${OLDEST_NODE} or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  await unlessFresh("node_modules/.installed", ["package-lock.json"], () => {
    console.log("Installing packages…");
    npm(["ci", "--include=dev", "--include=optional", "--loglevel=error"]);
  });
}

/**
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  run("npm", args, { shell: process.platform === "win32", ...options });
}
