import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./project.mjs";

const LOCK = path.join(ROOT, ".build-lock");

/**
 * Does a step unless its stamp shows that it was done for these very inputs.
 * Instances that start together from one checkout take turns, and the later ones find it done.
 * @param {string} stamp a file among the step's outputs, so that deleting those undoes the step
 * @param {string[]} inputs
 * @param {() => unknown} step
 */
export async function unlessFresh(stamp, inputs, step) {
  const file = path.join(ROOT, stamp);
  const digest = digestOf(inputs);
  if (holds(file, digest)) return;

  await takeLock();
  try {
    if (holds(file, digest)) return;
    rmSync(file, { force: true });
    await step();
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, digest);
  } finally {
    rmSync(LOCK, { force: true });
  }
}

/**
 * @param {string} stamp
 * @param {string[]} inputs
 */
export function isFresh(stamp, inputs) {
  return holds(path.join(ROOT, stamp), digestOf(inputs));
}

/**
 * @param {string} file
 * @param {string} digest
 */
function holds(file, digest) {
  return existsSync(file) && readFileSync(file, "utf8") === digest;
}

/** @param {string[]} files */
function digestOf(files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(path.join(ROOT, file)));
  return hash.digest("hex");
}

async function takeLock() {
  for (let tries = 0; ; tries++) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
    }
    if (tries === 2) console.log("Waiting for another build of this checkout…");
    await sleep(500);
    if (!isLockHeld()) rmSync(LOCK, { force: true });
  }
}

function isLockHeld() {
  try {
    const holder = Number(readFileSync(LOCK, "utf8"));
    return holder !== process.pid && process.kill(holder, 0);
  } catch {
    return false;
  }
}
