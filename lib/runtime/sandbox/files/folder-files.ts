import { constants } from "node:fs";
import { lstat, open, symlink, unlink, writeFile, type FileHandle } from "node:fs/promises";
import { Readable } from "node:stream";
import { codeOf, Refusal } from "@/lib/platform/errors";
import { MB } from "../limits";
import type { SandboxFiles } from "../sandbox";
import { fileRefusal } from "./faults";
import { removeFolder } from "./host-folder";
import { entriesOf } from "./list";
import { failure, holdFolder, located, makeFolderAt, ownLike, type Located, type Walk } from "./locate";

const { O_CREAT, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;

/** The files of a sandbox's folder, as the server reaches them. Safe while code is changing them. */
export function folderFiles(root: string): SandboxFiles {
  function at<Result>(path: string, walk: Walk, use: (place: Located) => Promise<Result>): Promise<Result> {
    return located(root, path, walk, use).catch((error: unknown) => {
      throw fileRefusal(path, error);
    });
  }

  const openToRead = (path: string) => at(path, { followLast: true }, ({ hostPath }) => openFile(hostPath, O_RDONLY));

  return {
    async read(path, { maxBytes = 16 * MB } = {}) {
      const { file, size } = await openToRead(path);
      try {
        if (size > maxBytes) throw tooLarge(path, size, maxBytes);
        const { buffer, bytesRead } = await file.read(Buffer.alloc(size), 0, size, 0);
        return buffer.subarray(0, bytesRead);
      } finally {
        await file.close();
      }
    },

    async open(path) {
      const { file, size } = await openToRead(path);
      if (size > 0) return { size, content: file.createReadStream({ end: size - 1 }) };
      await file.close();
      return { size, content: Readable.from([]) };
    },

    write: (path, content, { executable } = {}) =>
      at(path, { followLast: true, makeParents: true }, async ({ hostPath }) => {
        if (path.endsWith("/")) throw failure("EISDIR");
        const { file } = await openFile(hostPath, O_WRONLY | O_CREAT);
        try {
          await ownLike(root, hostPath);
          await file.truncate();
          await writeFile(file, content);
          if (executable !== undefined) await file.chmod(executable ? 0o755 : 0o644);
        } finally {
          await file.close();
        }
      }),

    makeFolder: (path) =>
      at(path, { followLast: true, makeParents: true }, async ({ hostPath }) => {
        await makeFolderAt(root, hostPath);
        if (!(await lstat(hostPath)).isDirectory()) throw failure("ENOTDIR");
      }),

    makeLink: (path, target) =>
      at(path, { followLast: false, makeParents: true }, async ({ hostPath }) => {
        await symlink(target, hostPath);
        await ownLike(root, hostPath);
      }),

    async remove(path) {
      try {
        await located(root, path, { followLast: false }, async ({ hostPath }) => {
          if (/[/\\]\.$/.test(hostPath)) throw new Refusal("invalid", "invalid_path", "Name what to remove.");
          await ((await lstat(hostPath)).isDirectory() ? removeFolder(hostPath) : unlink(hostPath));
        });
      } catch (error) {
        if (codeOf(error) !== "ENOENT") throw fileRefusal(path, error);
      }
    },

    async *list(path = ".", { descend = () => false } = {}) {
      const { folder, prefix } = await at(path, { followLast: true }, async (place) => ({
        folder: await holdFolder(place.hostPath),
        prefix: place.path,
      }));
      yield* entriesOf(folder, prefix, descend);
    },
  };
}

/** Opens without waiting, since the open of a pipe would otherwise hold one of the server's threads for ever. */
async function openFile(hostPath: string, flags: number): Promise<{ file: FileHandle; size: number }> {
  const file = await open(hostPath, flags | O_NOFOLLOW | O_NONBLOCK);
  const found = await file.stat();
  if (found.isFile()) return { file, size: found.size };
  await file.close();
  throw failure(found.isDirectory() ? "EISDIR" : "ENXIO");
}

function tooLarge(path: string, size: number, maxBytes: number): Refusal {
  const message = `${JSON.stringify(path)} has ${size} bytes, and at most ${maxBytes} can be read at once.`;
  return new Refusal("too_large", "file_too_large", message);
}
