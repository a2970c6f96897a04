import type { Stats } from "node:fs";
import { lstat, readdir, readlink } from "node:fs/promises";
import path from "node:path";
import { codeOf } from "@/lib/platform/errors";
import type { FileEntry } from "../sandbox";
import { holdFolder, MAX_DEPTH, type HeldFolder } from "./locate";

/** What code removed, replaced or locked while it was being listed is left out. */
const PASSED_OVER = ["ENOENT", "ENOTDIR", "ELOOP", "EINVAL", "EACCES"];

/** Takes over `folder`, and releases it. Pipes and sockets are left out. */
export async function* entriesOf(
  folder: HeldFolder,
  prefix: string,
  descend: (folder: FileEntry) => boolean,
): AsyncGenerator<FileEntry> {
  try {
    for (const name of (await readdir(folder.path)).sort()) {
      const hostPath = path.join(folder.path, name);
      const entry = await entryAt(hostPath, path.posix.join(prefix, name)).catch(passOver);
      if (!entry) continue;
      yield entry;

      if (entry.kind !== "folder" || entry.path.split("/").length >= MAX_DEPTH || !descend(entry)) continue;
      const inner = await holdFolder(hostPath).catch(passOver);
      if (inner) yield* entriesOf(inner, entry.path, descend);
    }
  } finally {
    await folder.release();
  }
}

async function entryAt(hostPath: string, shownAs: string): Promise<FileEntry | undefined> {
  const found = await lstat(hostPath);
  const kind = kindOf(found);
  if (!kind) return undefined;
  return {
    path: shownAs,
    kind,
    size: kind === "file" ? found.size : 0,
    executable: kind === "file" && (found.mode & 0o100) !== 0,
    modifiedAt: found.mtime,
    ...(kind === "link" && { target: await readlink(hostPath) }),
  };
}

function kindOf(found: Stats): FileEntry["kind"] | undefined {
  if (found.isFile()) return "file";
  if (found.isDirectory()) return "folder";
  return found.isSymbolicLink() ? "link" : undefined;
}

function passOver(error: unknown): undefined {
  if (!PASSED_OVER.includes(codeOf(error) ?? "")) throw error;
  return undefined;
}
