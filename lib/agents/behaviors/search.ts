import { LRUCache } from "lru-cache";
import { inWorkspace, type InWorkspace } from "@/lib/platform/db/workspace";
import { sha256 } from "@/lib/platform/ids";
import { buildIndex, type SearchIndex } from "@/lib/search/search-index";
import { loadBehaviors } from "./read";

/** A hit far below the best one shares a word with the query, and no more. */
const LEAST_SHARE_OF_BEST = 0.5;

interface Entry {
  id: string;
  text: string;
}

interface Listed {
  id: string;
  name: string;
  latestVersion: number;
}

/** One for each workspace, for as long as no name or version changes. */
const indexes = new LRUCache<string, { contents: string; index: SearchIndex<Entry> }>({ max: 20 });

/** The ids of the behaviors whose name or latest triggers are relevant, best first. */
export async function searchBehaviors({ workspaceId }: InWorkspace, query: string): Promise<string[]> {
  const behaviors = await inWorkspace({ workspaceId }, (db) =>
    db.behavior.findMany({
      where: { workspaceId },
      orderBy: { id: "desc" },
      select: { id: true, name: true, latestVersion: true },
    }),
  );
  const index = await indexOf({ workspaceId }, behaviors);
  const hits = await index.search(query, Infinity);
  const leastScore = LEAST_SHARE_OF_BEST * (hits[0]?.score ?? 0);

  // Half a word, as it is while someone types, means nothing to the index.
  const named = behaviors.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
  const relevant = hits.filter(({ score }) => score >= leastScore).map(({ item }) => item);
  return [...new Set([...named, ...relevant].map(({ id }) => id))];
}

async function indexOf(where: InWorkspace, behaviors: Listed[]): Promise<SearchIndex<Entry>> {
  const contents = sha256(JSON.stringify(behaviors));
  const known = indexes.get(where.workspaceId);
  if (known?.contents === contents) return known.index;

  const ids = behaviors.map(({ id }) => id);
  const loaded = await inWorkspace(where, (db) => loadBehaviors(db, where, ids));
  const entries = loaded.flatMap(({ id, name, triggers }) => [name, ...triggers].map((text) => ({ id, text })));
  const index = buildIndex(entries, ({ text }) => text, where);
  indexes.set(where.workspaceId, { contents, index });
  return index;
}
