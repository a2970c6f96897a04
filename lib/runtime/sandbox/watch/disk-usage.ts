import { lstat, readdir } from "node:fs/promises";
import { holdFolder, MAX_DEPTH, unlockFolder } from "../files/locate";

/** Even an empty file counts, so that a sandbox cannot use up the disk's inodes. */
const SMALLEST_BYTES = 4096;
/** Few at a time, since the server's own file work shares Node's four threads. */
const AT_ONCE = 8;
const OWNER_MAY_LIST = 0o500;

export interface DiskUsage {
  bytes: number;
  entries: number;
}

/** What the folders take on disk. One that is nested too deep to measure counts as endless. */
export async function diskUsage(folders: string[]): Promise<DiskUsage> {
  const usage = { bytes: 0, entries: 0 };

  /** Paths are bytes, because a name that is not UTF-8 could not be found again as text. */
  async function countAll(files: Buffer[], depth: number): Promise<void> {
    while (files.length > 0) {
      const inner = await Promise.all(files.splice(-AT_ONCE).map((file) => count(file).catch(passOver)));
      for (const folder of inner) if (folder) await enter(folder, depth).catch(passOver);
    }
  }

  /** Gives it back if it is a folder. */
  async function count(file: Buffer): Promise<Buffer | undefined> {
    const found = await lstat(file);
    usage.entries += 1;
    usage.bytes += Math.max(SMALLEST_BYTES, (found.blocks * 512) / (found.isFile() ? found.nlink || 1 : 1));
    if (!found.isDirectory()) return undefined;
    // Code could otherwise hide files from a server that is not root.
    if ((found.mode & OWNER_MAY_LIST) !== OWNER_MAY_LIST) await unlockFolder(file, found.mode | OWNER_MAY_LIST);
    return file;
  }

  async function enter(folder: Buffer, depth: number): Promise<void> {
    if (depth > MAX_DEPTH) return void (usage.bytes = Infinity);
    const held = await holdFolder(folder);
    try {
      const prefix = Buffer.from(`${held.path}/`);
      const files = (await readdir(held.path, "buffer")).map((name) => Buffer.concat([prefix, name]));
      await countAll(files, depth + 1);
    } finally {
      await held.release();
    }
  }

  const roots = folders.map((folder) => Buffer.from(folder));
  await countAll(roots, 0);
  return usage;
}

/** Code may remove or replace anything while it is being measured. */
function passOver(): undefined {
  return undefined;
}
