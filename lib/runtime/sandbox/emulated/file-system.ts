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

/** What lies outside the mounts lasts for one command, so a write there would be lost without a word. */
class SystemFs extends InMemoryFs {
  override async writeFile(...args: Parameters<InMemoryFs["writeFile"]>): Promise<void> {
    return super.writeFile(...onlyToDevice(args));
  }
  override async appendFile(...args: Parameters<InMemoryFs["appendFile"]>): Promise<void> {
    return super.appendFile(...onlyToDevice(args));
  }
}

function onlyToDevice<Args extends [string, ...unknown[]]>(args: Args): Args {
  if (args[0].startsWith("/dev/")) return args;
  throw new Error(`EROFS: read-only file system, write '${args[0]}'`);
}

/** Links are neither made nor followed, so no path leads out of a folder. */
export function fileSystemOf({ writable, readOnly, maxFileBytes }: Job): IFileSystem {
  const isFolder = ({ source }: { source: string }) => statSync(source).isDirectory();
  const singleFiles = readOnly.filter((mount) => !isFolder(mount));
  const files = singleFiles.map(({ source, target }) => [target, () => readFileSync(source)]);
  const fs = new MountableFs({ base: new SystemFs(Object.fromEntries(files)) });

  const Folder = maxFileBytes === 0 ? FullFs : ReadWriteFs;
  for (const { source, target } of writable) {
    fs.mount(target, new Folder({ root: source, maxFileReadSize: MAX_READ_BYTES, allowSymlinks: false }));
  }
  for (const { source, target } of readOnly.filter(isFolder)) {
    fs.mount(target, new OverlayFs({ root: source, mountPoint: "/", readOnly: true, allowSymlinks: false }));
  }
  return fs;
}
