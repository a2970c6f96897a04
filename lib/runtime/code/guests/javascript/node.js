// The program that a sandbox runs for TypeScript tools. Its argument lists the approved packages' folders, by name.
import { writeSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { Socket } from "node:net";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { runInThisContext } from "node:vm";
import { failureOf, serve } from "./serve.js";

const FROM_SERVER = 3;
const TO_SERVER = 4;
const RUNS_ON = ["Timeout", "ProcessWrap", "MessagePort"];

const folders = new Map(Object.entries(/** @type {Record<string, string>} */ (JSON.parse(process.argv[2] ?? "{}"))));
const requireBuiltIn = createRequire(import.meta.url);
/** @type {string[]} */
let secretNames = [];

const receive = serve({
  send,
  importPackage,
  compile: (filename, code) => runInThisContext(code, { filename }),
  describe,
  hasLeftovers: () => process.getActiveResourcesInfo().some((kind) => RUNS_ON.includes(kind)),
  enter({ root, handler, env }) {
    process.chdir(path.join(root, path.dirname(handler)));
    for (const name of secretNames) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, env);
    secretNames = Object.keys(env);
  },
});

process.on("uncaughtException", (error) => {
  send(JSON.stringify({ ...failureOf(error, { describe }), isFatal: true }));
});

createInterface({ input: new Socket({ fd: FROM_SERVER, writable: false }) })
  .on("line", receive)
  .on("close", () => process.exit());

/**
 * Blocks, so that what a loop prints is sent even if the loop never ends.
 * @param {string} line
 */
function send(line) {
  const bytes = Buffer.from(`${line}\n`);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(TO_SERVER, bytes, written);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
    }
  }
}

/** @param {string} specifier */
function importPackage(specifier) {
  if (isBuiltin(specifier)) return requireBuiltIn(specifier);
  const folder = folders.get(/^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "");
  if (!folder) return undefined;
  const require = createRequire(`${folder}/`);
  try {
    return require(specifier);
  } catch (error) {
    if (codeOf(error) !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
    // A package for `import` alone. The installer leaves a module beside it that resolves as `import` would.
    return require(fileURLToPath(require("./resolve.mjs").resolve(specifier)));
  }
}

/** @param {unknown} value */
function describe(value) {
  return inspect(value, { depth: 4 });
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
