import { chmod, mkdir, realpath, writeFile } from "node:fs/promises";
import path from "node:path";
import { removeFolder } from "./files/host-folder";
import { makeScratch } from "./files/scratch";
import { limitsFor } from "./limits";
import { hostGate, type HostGate } from "./network/gate";
import { ROOT, type Limits, type Mount, type SandboxOptions } from "./sandbox";

export const HOME = "/home/sandbox";
/** Where code finds what a driver gives it, such as the way to the proxy. */
export const KIT = "/run/switchboard";

/** What the host sets aside for one sandbox, whichever driver confines it. */
export interface Cell {
  workspaceId: string;
  folder: string;
  /** Goes when the sandbox closes. Code does not see it, only some of the folders in it. */
  scratch: string;
  /** The host's side of `KIT`. */
  kit: string;
  writable: Mount[];
  readOnly: Mount[];
  limits: Limits;
  gate: HostGate;
  remove(): Promise<void>;
}

const TEMPORARY = { home: HOME, tmp: "/tmp", shm: "/dev/shm" };

export async function makeCell(options: SandboxOptions): Promise<Cell> {
  const readOnly = await Promise.all((options.readOnlyMounts ?? []).map(checkedMount));
  const scratch = await makeScratch();
  const remove = () => removeFolder(scratch);
  try {
    const kit = path.join(scratch, "kit");
    const folder = await madeFolder(options.folder ?? path.join(scratch, "workspace"));
    const writable = [{ source: folder, target: ROOT }];
    for (const [name, target] of Object.entries(TEMPORARY)) {
      writable.push({ source: await madeFolder(path.join(scratch, name)), target });
    }
    await chmod(await madeFolder(kit), 0o755);
    const limits = limitsFor(options.limits);
    const { workspaceId } = options;
    return { workspaceId, folder, scratch, kit, writable, readOnly, limits, gate: hostGate(options), remove };
  } catch (error) {
    await remove();
    throw error;
  }
}

/** Readable by code whatever the server's umask is. */
export async function writeKitFile(kit: string, name: string, content: string | Uint8Array): Promise<void> {
  await writeFile(path.join(kit, name), content);
  await chmod(path.join(kit, name), 0o755);
}

/** Code could put a link in the place of a mount point there, and the next start would follow it. */
export function isWritableInside(target: string): boolean {
  return [ROOT, ...Object.values(TEMPORARY)].some((folder) => isWithin(folder, target));
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(`${folder}/`);
}

async function checkedMount({ source, target }: Mount): Promise<Mount> {
  const normal = path.posix.resolve("/", target);
  if (isWritableInside(normal)) throw new Error(`Nothing can be mounted at ${target}, where code can write.`);
  return { source: await realpath(source), target: normal };
}

async function madeFolder(folder: string): Promise<string> {
  await mkdir(folder, { recursive: true });
  return realpath(folder);
}
