import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rename, rm, stat } from "node:fs/promises";
import path from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { codeOf } from "./errors";
import { settings } from "./settings";

/** Both ends included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Files too large for the database. Keys are paths of our own making, never a user's words. */
export interface BlobStore {
  /** Once this returns the blob is whole and durable. If it throws, nothing is stored. */
  put(key: string, content: Readable): Promise<void>;
  /** Undefined where there is no such blob. */
  sizeOf(key: string): Promise<number | undefined>;
  read(key: string, range: ByteRange): Readable;
  remove(key: string): Promise<void>;
}

export function blobs(): BlobStore {
  return diskStore(path.join(settings().SWITCHBOARD_DATA_DIR, "blobs"));
}

function diskStore(root: string): BlobStore {
  const fileOf = (key: string) => path.join(root, key);
  return {
    async put(key, content) {
      const draft = `${fileOf(key)}.part`;
      await mkdir(path.dirname(draft), { recursive: true, mode: 0o700 });
      try {
        await pipeline(content, createWriteStream(draft, { flush: true }));
        await rename(draft, fileOf(key));
      } finally {
        await rm(draft, { force: true });
      }
    },
    async sizeOf(key) {
      try {
        return (await stat(fileOf(key))).size;
      } catch (error) {
        if (codeOf(error) === "ENOENT") return undefined;
        throw error;
      }
    },
    read: (key, range) => createReadStream(fileOf(key), range),
    remove: (key) => rm(fileOf(key), { force: true }),
  };
}
