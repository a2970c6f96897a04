import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { Refusal } from "@/lib/platform/errors";
import { decodeText } from "@/lib/platform/intake/text";
import { oneAtATime } from "@/lib/platform/one-at-a-time";
import { ROOT, type FileEntry } from "../../sandbox/sandbox";
import type { RunningSandbox } from "../hosting/running-sandbox";
import type { SandboxEntry, SandboxPath } from "../schema";
import { replaceText, type Replacement } from "./replace-text";

const LARGEST_TEXT = 2 * 1024 * 1024;
const MOST_LISTED = 1_000;
/** Named in a listing, and entered only when asked for by name. */
const BULKY = /(^|\/)(\.git|node_modules|\.venv|venv|__pycache__)$/;

/** Two conversations that change one file must not lose each other's edits. */
const inTurn = oneAtATime();

export async function read({ sandbox }: RunningSandbox, { path }: { path: string }): Promise<string> {
  return decodeText(await sandbox.files.read(path, { maxBytes: LARGEST_TEXT }), path);
}

export function write({ sandbox, copy }: RunningSandbox, input: { path: string; content: string }): Promise<null> {
  return inTurn(copy.folder, async () => {
    await sandbox.files.write(input.path, input.content);
    copy.markChanged();
    return null;
  });
}

/** Gives the number of places that changed. */
export function edit({ sandbox, copy }: RunningSandbox, replacement: Replacement): Promise<number> {
  const { path } = replacement;
  return inTurn(copy.folder, async () => {
    const bytes = await sandbox.files.read(path, { maxBytes: LARGEST_TEXT });
    if (!isUtf8(bytes) || bytes.includes(0)) {
      throw new Refusal(
        "invalid",
        "not_utf8",
        `${path} is not UTF-8 text, and an edit would damage it. Write it anew.`,
      );
    }
    const { text, count } = replaceText(bytes.toString(), replacement);
    await sandbox.files.write(path, text);
    copy.markChanged();
    return count;
  });
}

export async function list(
  { sandbox }: RunningSandbox,
  { path, deep }: { path: string; deep: boolean },
): Promise<{ entries: SandboxEntry[]; has_more: boolean }> {
  const entries: SandboxEntry[] = [];
  for await (const entry of sandbox.files.list(path, { descend: (folder) => deep && !BULKY.test(folder.path) })) {
    if (entries.length === MOST_LISTED) return { entries, has_more: true };
    entries.push(present(entry));
  }
  return { entries, has_more: false };
}

/** Whatever lies at a path, for a person: a folder's entries, or a file's text. */
export async function browse(running: RunningSandbox, input: { path: string }): Promise<SandboxPath> {
  const path = posix.relative(ROOT, posix.resolve(ROOT, input.path));
  try {
    return { kind: "folder", path, ...(await list(running, { path: input.path || ".", deep: false })) };
  } catch (error) {
    if (!(error instanceof Refusal && error.code === "not_a_folder")) throw error;
  }
  try {
    return { kind: "file", path, content: await read(running, input), note: null };
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === "not_found") throw error;
    return { kind: "file", path, content: null, note: error.message };
  }
}

function present({ path, kind, size, modifiedAt, target }: FileEntry): SandboxEntry {
  return { path, kind, size, modified_at: modifiedAt.toISOString(), target: target ?? null };
}
