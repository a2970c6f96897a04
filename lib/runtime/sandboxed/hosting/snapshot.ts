import { createReadStream, createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import type { Pack } from "tar-stream";
import { blobs } from "@/lib/platform/blobs/blobs";
import { Refusal } from "@/lib/platform/errors";
import { withScratchFolder } from "@/lib/platform/intake/scratch";
import type { FileEntry, SandboxFiles } from "../../sandbox/sandbox";

// Both ways go through `SandboxFiles`, so no link or path that code in the sandbox chose can lead out of its folder.

/** Stores all of a sandbox's files as one .tar.gz. */
export async function saveSnapshot(files: SandboxFiles, key: string): Promise<void> {
  const archive = (await import("tar-stream")).pack();
  await withScratchFolder(async (scratch) => {
    const file = path.join(scratch, "snapshot");
    const packing = packAll(archive, files).catch((error: Error) => archive.destroy(error));
    await Promise.all([pipeline(archive, createGzip({ level: 1 }), createWriteStream(file)), packing]);
    await blobs().put(key, createReadStream(file), (await stat(file)).size);
  });
}

async function packAll(archive: Pack, files: SandboxFiles): Promise<void> {
  for await (const entry of files.list(".", { descend: () => true })) await pack(archive, files, entry);
  archive.finalize();
}

async function pack(archive: Pack, files: SandboxFiles, entry: FileEntry): Promise<void> {
  const { path: name, kind, executable, target: linkname } = entry;
  const content = kind === "file" ? await files.read(name, { maxBytes: Infinity }) : Buffer.alloc(0);
  const type = ({ file: "file", folder: "directory", link: "symlink" } as const)[kind];
  const header = { name, type, linkname, mode: executable || kind !== "file" ? 0o755 : 0o644 };
  await new Promise<void>((resolve, reject) => {
    archive.entry(header, content, (error) => (error ? reject(error) : resolve()));
  });
}

export async function restoreSnapshot(files: SandboxFiles, key: string): Promise<void> {
  const size = await blobs().sizeOf(key);
  if (!size) {
    const message = "The snapshot of this sandbox is gone from the bucket. Put it back, or replace it with `wipe`.";
    throw new Refusal("conflict", "snapshot_missing", message);
  }
  const archive = (await import("tar-stream")).extract();
  await pipeline(blobs().read(key, { start: 0, end: size - 1 }), createGunzip(), archive, async (entries) => {
    for await (const entry of entries) {
      const { name, type, linkname, mode = 0 } = entry.header;
      if (type === "file") await files.write(name, await buffer(entry), { executable: Boolean(mode & 0o100) });
      if (type === "directory") await files.makeFolder(name);
      if (type === "symlink") await files.makeLink(name, linkname ?? "");
      entry.resume();
    }
  });
}
