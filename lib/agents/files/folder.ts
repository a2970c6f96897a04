import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { decodeText } from "@/lib/platform/intake/text";
import type { Files } from "./schema";

/** An agent that ships with the product. Never call this with a path that a user gave. */
export async function readAgentFolder(folder: string): Promise<Files> {
  const files = new Map<string, string>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || entry.name.startsWith(".")) continue;
    const file = path.join(entry.parentPath, entry.name);
    const treePath = path.relative(folder, file).replaceAll(path.sep, "/");
    files.set(treePath, decodeText(await readFile(file), treePath));
  }
  return files;
}
