import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { isRecord } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import { decodeText } from "@/lib/platform/intake/text";
import { jsonOrNothing } from "./api/client";

/** One of the CLI's own files, as its entries by name. A missing file has none. */
export function readStore<Entry>(file: string): Map<string, Entry> {
  if (!statSync(file, { throwIfNoEntry: false })) return new Map();
  const stored = jsonOrNothing(decodeText(readFileSync(file), file));
  if (!isRecord(stored) || !Object.values(stored).every(isRecord)) {
    throw new Refusal("invalid", "damaged_file", `${file} is damaged. Mend its JSON, or delete it to start afresh.`);
  }
  return new Map(Object.entries(stored) as [string, Entry][]);
}

/** For its owner's eyes alone, since it may hold keys. */
export function writeStore(file: string, entries: Map<string, unknown>): void {
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  replaceFile(file, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`, 0o600);
}

/** By rename, so that a reader sees the old text or the new, and a link in the file's place is not followed. */
export function replaceFile(file: string, content: string, mode?: number): void {
  const draft = path.join(path.dirname(file), `.switchboard-${process.pid}.draft`);
  rmSync(draft, { force: true });
  writeFileSync(draft, content, { mode, flag: "wx" });
  renameSync(draft, file);
}
