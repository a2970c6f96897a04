import { createReadStream, createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import type { Pack } from "tar-stream";
import { blobs } from "@/lib/platform/blobs/blobs";
import { Refusal } from "@/lib/platform/errors";
import { withScratchFolder } from "@/lib/platform/intake/scratch";
import { settings } from "@/lib/platform/settings";
import { MB } from "../../sandbox/limits";
import type { FileEntry, SandboxFiles } from "../../sandbox/sandbox";

// Both ways go through `SandboxFiles`, so no link or path that code in the sandbox chose can lead out of its folder.

/** Stores all of a sandbox's files as one .tar.gz. */
export async function saveSnapshot(files: SandboxFiles, key: string): Promise<void> {
  const archive = (await import("tar-stream")).pack();
  await withScratchFolder(async (scratch) => {
    const file = path.join(scratch, "snapshot");
    const packing = packAll(archive, files).catch((error: Error) => archive.destroy(error));
    await Promise.all([
      pipeline(archive as AsyncIterable<Buffer>, withinLimit, createGzip({ level: 1 }), createWriteStream(file)),
      packing,
    ]);
    await blobs().put(key, createReadStream(file), (await stat(file)).size);
  });
}

export async function restoreSnapshot(files: SandboxFiles, key: string): Promise<void> {
  const size = await blobs().sizeOf(key);
  if (!size) {
    const message = "The snapshot of this sandbox is gone from the bucket. Put it back, or replace it with `wipe`.";
    throw new Refusal("conflict", "snapshot_missing", message);
  }
  const archive = (await import("tar-stream")).extract();
  async function unpackAll(): Promise<void> {
    for await (const entry of archive) {
      const { name, type, linkname, mode = 0 } = entry.header;
      if (type === "file")
        await files.write(name, entry as AsyncIterable<Buffer>, { executable: Boolean(mode & 0o100) });
      if (type === "directory") await files.makeFolder(name);
      if (type === "symlink") await files.makeLink(name, linkname ?? "");
      entry.resume();
    }
  }
  const stored = blobs().read(key, { start: 0, end: size - 1 });
  await Promise.all([unpackAll(), pipeline(stored, createGunzip(), withinLimit, archive)]);
}

async function packAll(archive: Pack, files: SandboxFiles): Promise<void> {
  for await (const entry of files.list(".", { descend: () => true })) {
    if (archive.destroyed) return;
    const { path: name, kind, target: linkname } = entry;
    if (kind === "file") await packFile(archive, files, entry);
    else archive.entry({ name, type: kind === "link" ? "symlink" : "directory", linkname });
  }
  archive.finalize();
}

async function packFile(archive: Pack, files: SandboxFiles, { path: name, executable }: FileEntry): Promise<void> {
  const file = await files.open(name).catch((error: unknown) => {
    // It was removed since it was listed.
    if (!(error instanceof Refusal && error.kind === "not_found")) throw error;
  });
  if (file) await pipeline(file.content, archive.entry({ name, size: file.size, mode: executable ? 0o755 : 0o644 }));
}

/** Sparse files and hard links take far more room in an archive than on the disk whose limit they met. */
async function* withinLimit(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const mostMb = 2 * settings().SWITCHBOARD_SANDBOX_DISK_MB;
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > mostMb * MB)
      throw new Refusal("too_large", "snapshot_too_large", `The sandbox's files unpack to over ${mostMb} MB.`);
    yield chunk;
  }
}
