import { chmod, lstat, readdir } from "node:fs/promises";
import { codeOf } from "@/lib/platform/errors";

/** Even an empty file counts, so that a sandbox cannot use up the disk's inodes. */
const SMALLEST_BYTES = 4096;
/** Few at a time, since the server's own file work shares Node's four threads. */
const AT_ONCE = 8;
const SLASH = Buffer.from("/");

export interface DiskUsage {
  bytes: number;
  entries: number;
}

/** What the folders take on disk. One that is nested too deep to measure counts as endless. */
export async function diskUsage(folders: string[]): Promise<DiskUsage> {
  const usage = { bytes: 0, entries: 0 };
  // As bytes, because a name that is not UTF-8 could not be found again as text.
  const pending: Buffer[] = folders.map((folder) => Buffer.from(folder));

  async function count(file: Buffer): Promise<void> {
    try {
      const found = await lstat(file);
      usage.entries += 1;
      usage.bytes += Math.max(SMALLEST_BYTES, (found.blocks * 512) / (found.isFile() ? found.nlink || 1 : 1));
      if (!found.isDirectory()) return;
      // Code could otherwise hide files from a server that is not root.
      if ((found.mode & 0o500) !== 0o500) await chmod(file, found.mode | 0o500);
      for (const name of await readdir(file, "buffer")) pending.push(Buffer.concat([file, SLASH, name]));
    } catch (error) {
      if (codeOf(error) === "ENAMETOOLONG") usage.bytes = Infinity;
    }
  }

  while (pending.length > 0) await Promise.all(pending.splice(-AT_ONCE).map(count));
  return usage;
}
