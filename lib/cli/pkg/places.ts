import path from "node:path";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { placesOf } from "@/lib/runtime/connections/documents/files/folder";
import { isUrl } from "@/lib/runtime/connections/documents/source";
import { memo } from "../folder/own-files";
import type { Folder } from "../folder/read";

/** The documents that lie outside a folder, by connection. An agent's own files never name a path on someone's disk. */
const outside = memo<{ file: string }>("documents.json");

/** Where a connection's document is: an address, or a file by its whole path. */
export function placeOf({ root, files }: Folder, { name, spec }: ApiConnection): string | undefined {
  if (spec.specUrl && isUrl(spec.specUrl)) return spec.specUrl;
  const own = spec.specUrl && placesOf(spec.specUrl, name).find((treePath) => files.has(treePath));
  const file = own || outside.get(root, name)?.file;
  return file && path.resolve(root, file);
}

/** How spec.json can name a place. Undefined for a file that is not the agent's own. */
export function specUrlOf({ root, files }: Folder, place: string): string | undefined {
  if (isUrl(place)) return place;
  const treePath = path.relative(root, place).replaceAll(path.sep, "/");
  return files.has(treePath) ? treePath : undefined;
}

export function rememberPlace(folder: Folder, name: string, place: string): void {
  if (!specUrlOf(folder, place)) outside.set(folder.root, name, { file: path.relative(folder.root, place) });
}
