import { authorize, type Actor } from "@/lib/access/actor";
import { isApi } from "@/lib/agents/connections/connection";
import { findVersion, type FoundVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import { treeOf } from "@/lib/agents/versions/tree";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { folderOf, LOCK_FILE } from "./files/folder";
import type { Difference, DocumentCheck, SyncState } from "./schema";

type Finding = Pick<DocumentCheck, "status" | "drift" | "error">;

/** Keeps the last comparison of a connection with its document. */
export function keepCheck(
  where: InWorkspace,
  { agentId, name, version }: { agentId: string; name: string; version?: number },
  finding: Finding,
): Promise<void> {
  return inWorkspace(where, async (db) => {
    const basis = basisOf(await findVersion(db, where, agentId, version), name);
    const result = { ...finding, basis, checkedAt: new Date() };
    await db.documentCheck.upsert({
      where: { agentId_name: { agentId, name } },
      create: { workspaceId: where.workspaceId, agentId, name, ...result },
      update: result,
    });
  });
}

/** The checks that still hold for this version, by connection. */
async function checksOf(db: Db, version: FoundVersion): Promise<Map<string, DocumentCheck>> {
  const { workspaceId, agentId, agent } = version;
  const rows = await db.documentCheck.findMany({ where: { workspaceId, agentId }, orderBy: { name: "asc" } });
  const current = rows.filter(({ name, basis }) => basis === basisOf(version, name));
  return new Map(
    current.map(({ name, status, drift, error, checkedAt }) => [
      name,
      {
        agent_id: agentId,
        agent_name: agent.name,
        connection: name,
        status: status as DocumentCheck["status"],
        drift: drift as Difference[],
        error,
        checked_at: checkedAt.toISOString(),
      },
    ]),
  );
}

export async function getSyncState(actor: Actor, agentId: string, name: string): Promise<SyncState> {
  authorize(actor, "agent.read");
  const { version, checks } = await latestWithChecks(actor, agentId);
  const connection = (await definitionOf(actor, version.id)).connections.find((other) => other.name === name);
  if (!connection) throw notFound("connection", name);
  const { specUrl = null, sync = null } = isApi(connection) ? connection.spec : {};
  return {
    from_document: specUrl !== null || treeOf(version).has(folderOf(name) + LOCK_FILE),
    source: specUrl,
    sync,
    last_check: checks.get(name) ?? null,
  };
}

/** What wants a person's attention, of the connections that ask for notice of drift. */
export async function listDrift(actor: Actor): Promise<DocumentCheck[]> {
  authorize(actor, "agent.read");
  const where = { workspaceId: actor.workspaceId, status: { not: "in_step" } };
  const agents = await inWorkspace(actor, (db) =>
    db.documentCheck.findMany({ where, distinct: "agentId", select: { agentId: true }, orderBy: { agentId: "desc" } }),
  );
  const notices: DocumentCheck[] = [];
  for (const { agentId } of agents) {
    const { version, checks } = await latestWithChecks(actor, agentId);
    const { connections } = await definitionOf(actor, version.id);
    const watched = connections.filter(isApi).filter(({ spec }) => spec.sync?.notify_drift);
    notices.push(...watched.flatMap(({ name }) => checks.get(name) ?? []));
  }
  return notices.filter(({ status }) => status !== "in_step");
}

export function latestWithChecks(
  where: InWorkspace,
  agentId: string,
): Promise<{ version: FoundVersion; checks: Map<string, DocumentCheck> }> {
  return inWorkspace(where, async (db) => {
    const version = await findVersion(db, where, agentId);
    return { version, checks: await checksOf(db, version) };
  });
}

/** A check holds for as long as the two files that it rests on stay as they are. */
function basisOf(version: FoundVersion, name: string): string {
  const tree = treeOf(version);
  return ["spec.json", LOCK_FILE].map((file) => tree.get(folderOf(name) + file) ?? "").join(" ");
}
