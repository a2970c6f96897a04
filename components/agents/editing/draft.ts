import type { Schemas } from "@/components/api/client";
import type { Files } from "@/lib/agents/files/schema";

/** An unsaved change to one file. Null is no such file. */
export interface Draft {
  path: string;
  /** The text that the change was made to, by which someone else's save is noticed. */
  before: string | null;
  after: string | null;
}

/** A draft whose file someone else has changed meanwhile. */
export interface Clash extends Draft {
  theirs: string | null;
}

export type Writes = [path: string, text: string | null][];

export function filesIn(tree: Schemas["AgentTree"]): Files {
  return new Map(tree.files.map(({ path, content }) => [path, content]));
}

export function withDrafts(saved: Files, drafts: Draft[]): Files {
  const files = new Map(saved);
  for (const { path, after } of drafts) {
    if (after === null) files.delete(path);
    else files.set(path, after);
  }
  return files;
}

/** A file that is back to how it was, or to how it is saved now, has no draft. */
export function withWrites(drafts: Draft[], saved: Files, writes: Writes): Draft[] {
  const byPath = new Map(drafts.map((draft) => [draft.path, draft]));
  for (const [path, after] of writes) {
    const stored = saved.get(path) ?? null;
    const { before } = byPath.get(path) ?? { before: stored };
    if (after === before || after === stored) byPath.delete(path);
    else byPath.set(path, { path, before, after });
  }
  return [...byPath.values()].sort((one, other) => one.path.localeCompare(other.path));
}

/** What was typed while a save was under way stays a draft, now over the text that was saved. */
export function afterSaving(drafts: Draft[], sent: Draft[]): Draft[] {
  const rebased = sent.map(({ path, before, after }) => {
    const now = drafts.find((draft) => draft.path === path);
    return { path, before: after, after: now ? now.after : before };
  });
  const others = drafts.filter(({ path }) => !sent.some((draft) => draft.path === path));
  return [...others, ...rebased.filter(({ before, after }) => before !== after)];
}

export function clashesOf(drafts: Draft[], latest: Files): Clash[] {
  return drafts
    .map((draft) => ({ ...draft, theirs: latest.get(draft.path) ?? null }))
    .filter(({ before, after, theirs }) => theirs !== before && theirs !== after);
}

export function asEdits(drafts: Draft[]): Schemas["FileEdit"][] {
  return drafts.map(({ path, after }) => ({ path, content: after }));
}
