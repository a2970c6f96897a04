import type { Actor } from "@/lib/access/actor";
import { followedIn, documentWatchQueue, type WatchedAgent } from "@/lib/agents/connections/followed";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { FoundVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import { Refusal } from "@/lib/platform/errors";
import { job } from "@/lib/platform/jobs/job";
import { keepCheck, latestWithChecks } from "./checks";
import type { DocumentCheck } from "./schema";
import { syncConnection } from "./sync";

const AUTHOR = "Document sync";
const HOUR_MS = 3_600_000;
const PERIODS: Record<string, number | undefined> = { hourly: HOUR_MS, daily: 24 * HOUR_MS, weekly: 168 * HOUR_MS };

/** Reads the documents of an agent's connections as their `sync` settings ask. It ends when none asks any more. */
export const documentWatch = job<WatchedAgent>(
  documentWatchQueue.name,
  async (watched) => {
    try {
      await watch(watched);
    } catch (error) {
      const isGone = error instanceof Refusal && error.kind === "not_found";
      if (!isGone) throw error;
    }
  },
  { long: true },
);

async function watch(watched: WatchedAgent): Promise<void> {
  const { workspaceId, agentId } = watched;
  const actor: Actor = { workspaceId, kind: "key", id: agentId, name: AUTHOR, role: "developer" };
  const { version, checks } = await latestWithChecks(actor, agentId);
  const { connections } = await definitionOf(actor, version.id);

  const nextTimes: number[] = [];
  for (const connection of followedIn(connections)) {
    const period = PERIODS[connection.spec.sync?.frequency ?? ""] ?? Infinity;
    const last = checks.get(connection.name);
    const next = last ? Date.parse(last.checked_at) + period : 0;
    const isDue = next <= Date.now() || (period === Infinity && isSavedSince(version, last));
    if (isDue) await follow(actor, agentId, connection);
    nextTimes.push(isDue ? Date.now() + period : next);
  }
  const soonest = Math.min(...nextTimes);
  if (Number.isFinite(soonest))
    await documentWatch.enqueue(watched, { runAt: new Date(soonest), key: `${agentId} next` });
}

/** Its own saves do not count, or a document that differs on every read would make versions without end. */
function isSavedSince({ createdAt, author }: FoundVersion, last: DocumentCheck | undefined): boolean {
  return author !== AUTHOR && createdAt.toISOString() > (last?.checked_at ?? "");
}

async function follow(actor: Actor, agentId: string, { name, spec }: ApiConnection): Promise<void> {
  try {
    await syncConnection(actor, agentId, name, { check: !spec.sync?.auto });
  } catch (error) {
    // After a conflict the job runs again, on what has been saved meanwhile.
    if (!(error instanceof Refusal) || error.kind === "conflict") throw error;
    await keepCheck(actor, { agentId, name }, { status: "failed", drift: [], error: error.message });
  }
}
