import { constants } from "node:fs";
import { chmod, lchown, lstat, mkdir, open, readlink, stat } from "node:fs/promises";
import path from "node:path";
import { codeOf } from "@/lib/platform/errors";
import { ROOT } from "../sandbox";
import { serverIsRoot } from "./host-folder";

const MAX_LINKS = 40;
export const MAX_DEPTH = 100;
/** Opens a name without reading it, and so whatever its mode is. Node has no constant for it. */
const O_PATH = 0o10000000;

export interface HeldFolder {
  /** Names this very folder until `release`, whatever code renames or links meanwhile. */
  path: string;
  release(): Promise<void>;
}

/** Node has no `openat`, but a path through /proc does the same. Elsewhere no driver runs code that can make links. */
export async function holdFolder(folder: string | Buffer, access = constants.O_RDONLY): Promise<HeldFolder> {
  if (process.platform !== "linux") {
    if (!(await lstat(folder)).isDirectory()) throw failure("ENOTDIR");
    return { path: String(folder), release: async () => {} };
  }
  const handle = await open(folder, access | constants.O_DIRECTORY | constants.O_NOFOLLOW);
  return { path: `/proc/${process.pid}/fd/${handle.fd}`, release: () => handle.close() };
}

/** `chmod` alone would follow a link that code has just put in the folder's place. */
export async function unlockFolder(folder: Buffer, mode: number): Promise<void> {
  const held = await holdFolder(folder, O_PATH);
  await chmod(held.path, mode).finally(held.release);
}

export interface Located {
  /** On the host. Only its last part can be a link, so it must be used in ways that do not follow one. */
  hostPath: string;
  /** From the sandbox's folder, links resolved. Empty for that folder itself. */
  path: string;
}

export interface Walk {
  followLast: boolean;
  makeParents?: boolean;
}

/** Walks a path a part at a time, reading links as code in the sandbox would, and never leaves `root`. */
export async function located<Result>(
  root: string,
  given: string,
  { followLast, makeParents }: Walk,
  use: (place: Located) => Promise<Result>,
): Promise<Result> {
  const entered: (HeldFolder & { name: string })[] = [];
  const here = () => entered.at(-1)?.path ?? root;
  const trail = (...last: string[]) => [...entered.map(({ name }) => name), ...last].join("/");
  const leaveAll = () => Promise.all(entered.splice(0).map((folder) => folder.release()));

  const ahead = partsOf(given);
  let links = 0;
  try {
    for (let name = ahead.shift(); name !== undefined; name = ahead.shift()) {
      if (name === "..") {
        if (entered.length === 0) throw failure("EOUTSIDE");
        await entered.pop()?.release();
        continue;
      }
      const hostPath = path.join(here(), name);
      const isLast = ahead.length === 0;
      const target = isLast && !followLast ? undefined : await readlink(hostPath).catch(() => undefined);
      if (target !== undefined) {
        if (++links > MAX_LINKS) throw failure("ELOOP");
        ahead.unshift(...partsOf(target));
        if (target.startsWith("/")) await leaveAll();
        continue;
      }
      if (isLast) return await use({ hostPath, path: trail(name) });
      if (entered.length >= MAX_DEPTH) throw failure("ENAMETOOLONG");
      if (makeParents) await makeFolderAt(root, hostPath);
      entered.push({ name, ...(await holdFolder(hostPath)) });
    }
    return await use({ hostPath: `${here()}${path.sep}.`, path: trail() });
  } finally {
    await leaveAll();
  }
}

export async function makeFolderAt(root: string, hostPath: string): Promise<void> {
  try {
    await mkdir(hostPath);
    await ownLike(root, hostPath);
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
}

/** What root makes there must belong to whoever owns the folder, or code could not change it. */
export async function ownLike(root: string, hostPath: string): Promise<void> {
  if (!serverIsRoot) return;
  const { uid, gid } = await stat(root);
  await lchown(hostPath, uid, gid);
}

function partsOf(given: string): string[] {
  if (given.includes("\0") || (process.platform === "win32" && /[\\:]/.test(given))) throw failure("EINVAL");
  const parts = given.split("/").filter((part) => part !== "" && part !== ".");
  if (given.startsWith("/") && `/${parts.shift()}` !== ROOT) throw failure("EOUTSIDE");
  return parts;
}

export function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}
