import type { QueryClient } from "@tanstack/react-query";
import { api, dataOf } from "@/components/api/client";
import { ApiError } from "@/components/api/error";
import { treeQuery } from "../queries";
import { afterSaving, asEdits, clashesOf, filesIn, withDrafts, type Clash } from "./draft";
import type { DraftStore } from "./draft-store";

const MOST_TRIES = 4;

export type Outcome = { version: number; isNew: boolean } | { clashes: Clash[]; theirVersion: number };

/** Saves all drafts as one version. If someone has saved first, it builds on theirs, unless both changed one file. */
export async function saveDrafts(
  client: QueryClient,
  id: string,
  store: DraftStore,
  summary?: string,
): Promise<Outcome> {
  const latestTree = treeQuery(id);
  const drafts = store.current();

  for (let tries = 1; ; tries++) {
    const tree = await client.fetchQuery({ ...latestTree, staleTime: tries > 1 ? 0 : Infinity });
    const clashes = clashesOf(drafts, filesIn(tree));
    if (clashes.length > 0) return { clashes, theirVersion: tree.version };

    try {
      const body = { files: asEdits(drafts), base_version: tree.version, summary };
      const { version, changed } = await dataOf(api.POST("/agents/{id}/versions", { params: { path: { id } }, body }));
      const files = [...withDrafts(filesIn(tree), drafts)].map(([path, content]) => ({ path, content }));
      client.setQueryData(latestTree.queryKey, { version, files });
      store.change((current) => afterSaving(current, drafts));
      return { version, isNew: changed.length > 0 };
    } catch (error) {
      const wasOvertaken = error instanceof ApiError && error.code === "version_conflict";
      if (!wasOvertaken || tries === MOST_TRIES) throw error;
    }
  }
}
