import type { Files } from "@/lib/agents/files/schema";
import type { FileChange } from "@/lib/agents/versions/schema";
import { changesBetween } from "@/lib/agents/versions/tree";
import type { Cli } from "../cli";
import { checkFolder } from "../folder/check";
import type { Folder } from "../folder/read";
import { writeChanges } from "../folder/write";
import { readSecrets } from "../secrets/read";
import { bold } from "../terminal/text";

export function changesFrom(folder: Folder, edits: Files): FileChange[] {
  return changesBetween(folder.files, new Map([...folder.files, ...edits]));
}

/** Writes files into a folder, if it is valid with them. */
export function saveFiles(folder: Folder, edits: Files): FileChange[] {
  checkFolder({ ...folder, files: new Map([...folder.files, ...edits]) });
  const changes = changesFrom(folder, edits);
  writeChanges(folder.root, changes, edits);
  return changes;
}

export function isSetIn(root: string, secret: string): boolean {
  return readSecrets(root).secrets.some(({ name }) => name === secret);
}

export function sayWhatIsLeft({ out }: Cli, root: string, secrets: string[]): void {
  const missing = secrets.filter((name) => !isSetIn(root, name));
  if (missing.length === 0) return;
  out.line("It needs ", bold(missing.join(" and ")), ": in .env for `switchboard dev`, or in Settings → Secrets.");
}
