import { execFile } from "node:child_process";
import { rm, stat } from "node:fs/promises";
import { promisify } from "node:util";

const run = promisify(execFile);

/** Who code runs as when the server is root. Not `nobody`, who owns the embedded database. */
export const SANDBOX_ID = 65533;

export const serverIsRoot = process.getuid?.() === 0;

/** Removes a folder that code has had its hands on. */
export async function removeFolder(folder: string): Promise<void> {
  if (process.platform !== "linux") return rm(folder, { recursive: true, force: true, maxRetries: 3 });

  // Unlike Node's, this rm copes with any depth, and with a folder that turns into a link meanwhile.
  const remove = () => run("rm", ["-rf", "--", folder]);
  try {
    await remove();
  } catch {
    await run("chmod", ["-R", "u+rwX", "--", folder]).catch(() => {});
    await remove();
  }
}

/** Lets code write in these folders although it does not run as the server does. */
export async function handOver(folders: string[]): Promise<void> {
  if (!serverIsRoot) return;
  const owners = await Promise.all(folders.map((folder) => stat(folder)));
  const pending = folders.filter((_, index) => owners[index]?.uid !== SANDBOX_ID);
  if (pending.length > 0) await run("chown", ["-hR", `${SANDBOX_ID}:${SANDBOX_ID}`, "--", ...pending]);
}
