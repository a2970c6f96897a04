import { readFileSync, statSync } from "node:fs";
import { InMemoryFs, MountableFs, OverlayFs, ReadWriteFs, type IFileSystem } from "just-bash";
import type { Job } from "./messages";

const MAX_READ_BYTES = 256 * 1024 * 1024;

/** A folder of a sandbox that is over its limit. */
class FullFs extends ReadWriteFs {
  override writeFile = refuse;
  override appendFile = refuse;
  override cp = refuse;
}

async function refuse(path: string): Promise<void> {
  throw new Error(`ENOSPC: no space left in the sandbox, write '${path}'`);
}

/** Links are neither made nor followed, so no path leads out of a folder. */
export function fileSystemOf({ writable, readOnly, maxFileBytes }: Job): IFileSystem {
  const isFolder = ({ source }: { source: string }) => statSync(source).isDirectory();
  const singleFiles = readOnly.filter((mount) => !isFolder(mount));
  const files = singleFiles.map(({ source, target }) => [target, () => readFileSync(source)]);
  const fs = new MountableFs({ base: new InMemoryFs(Object.fromEntries(files)) });

  const Folder = maxFileBytes === 0 ? FullFs : ReadWriteFs;
  for (const { source, target } of writable) {
    fs.mount(target, new Folder({ root: source, maxFileReadSize: MAX_READ_BYTES, allowSymlinks: false }));
  }
  for (const { source, target } of readOnly.filter(isFolder)) {
    fs.mount(target, new OverlayFs({ root: source, mountPoint: "/", readOnly: true, allowSymlinks: false }));
  }
  return fs;
}
