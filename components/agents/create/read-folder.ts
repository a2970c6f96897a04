import ignore from "ignore";
import type { Schemas } from "@/components/api/client";
import type { PickedFile } from "@/components/import/picked-files";
import { checkPath } from "@/lib/agents/files/paths";
import { MANIFEST_PATHS } from "../links";

const MAX_FILE_BYTES = 2 * 1024 * 1024;
const IGNORE_FILES = [".gitignore", ".switchboardignore"];
const BASE64_CHUNK = 8192;

/** By the name of a file or of any folder above it. These are never even read. */
const NEVER: [names: RegExp, reason: string][] = [
  [/^(\.env(\..*)?|.+\.env|scopes\.json)$/i, "may hold secrets"],
  [/^(node_modules|__pycache__|venv)$/i, "dependencies"],
  [/^\.|^(thumbs\.db|desktop\.ini)$/i, "hidden"],
  [/~$|^#.*#$/, "an editor's backup"],
];

/** Files of these kinds go up whatever their bytes, and the server tells their encoding. */
const TEXT_BY_NAME = /\.(md|markdown|mdx|txt|jsonc?|ya?ml|csv|tsv)$/i;

export interface LeftOut {
  /** A folder's ends with a slash. */
  path: string;
  reason: string;
}

export interface Folder {
  name: string;
  hasManifest: boolean;
  files: PickedFile[];
  leftOut: LeftOut[];
}

/** Sorts what was picked into an agent's files, by their paths in its tree, and the rest. */
export async function readFolder(picked: PickedFile[]): Promise<Folder> {
  const root = rootOf(picked.map(({ path }) => path));
  const inside = picked
    .map(({ path, file }) => ({ path: path.slice(root.length), file }))
    .sort((one, other) => one.path.localeCompare(other.path));

  const rules = ignore({ allowRelativePaths: true });
  for (const { path, file } of inside) if (IGNORE_FILES.includes(path)) rules.add(await file.text());

  const files: PickedFile[] = [];
  const leftOut = new Map<string, LeftOut>();
  for (const entry of inside) {
    const { path } = entry;
    const left = leftOutByName(path) ?? (rules.ignores(path) ? { path, reason: "ignored" } : await unfit(entry));
    if (left) leftOut.set(left.path, left);
    else files.push(entry);
  }
  return {
    name: root.slice(0, -1),
    hasManifest: files.some(({ path }) => MANIFEST_PATHS.includes(path)),
    files,
    leftOut: [...leftOut.values()],
  };
}

/** As bytes, so that the server reads every encoding as it does for any other client. */
export async function asUpload({ path, file }: PickedFile): Promise<Schemas["FileEdit"]> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  let binary = "";
  for (let at = 0; at < bytes.length; at += BASE64_CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(at, at + BASE64_CHUNK));
  }
  return { path, content_base64: btoa(binary) };
}

/** The one folder that was picked, or nothing where its contents were. */
function rootOf(paths: string[]): string {
  const first = `${paths[0]?.split("/")[0]}/`;
  return paths.length > 0 && paths.every((path) => path.startsWith(first)) ? first : "";
}

function leftOutByName(path: string): LeftOut | undefined {
  const names = path.split("/");
  for (const [index, name] of names.entries()) {
    const reason = NEVER.find(([pattern]) => pattern.test(name))?.[1];
    if (reason) return { path: index < names.length - 1 ? `${names.slice(0, index + 1).join("/")}/` : path, reason };
  }
  return undefined;
}

async function unfit({ path, file }: PickedFile): Promise<LeftOut | undefined> {
  try {
    checkPath(path);
  } catch {
    return { path, reason: "a name that some disks refuse" };
  }
  if (TEXT_BY_NAME.test(path)) return undefined;
  if (file.size > MAX_FILE_BYTES) return { path, reason: "over 2 MB" };
  return isText(new Uint8Array(await file.arrayBuffer())) ? undefined : { path, reason: "not text" };
}

function isText(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 5));
  if (/^(\xff\xfe|\xfe\xff)/.test(start)) return true;
  return start !== "%PDF-" && !bytes.includes(0) && !new TextDecoder().decode(bytes).includes("\uFFFD");
}
