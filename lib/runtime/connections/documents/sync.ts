import { authorize, type Actor } from "@/lib/access/actor";
import { isApi, type ApiConnection } from "@/lib/agents/connections/connection";
import type { Files } from "@/lib/agents/files/schema";
import { withPackages } from "@/lib/agents/packages/overlay";
import { findVersion } from "@/lib/agents/versions/find";
import { saveVersion } from "@/lib/agents/versions/save";
import { textsOf } from "@/lib/agents/versions/store";
import { changesBetween, onlyPaths, treeOf } from "@/lib/agents/versions/tree";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import type { OpenTurn } from "../../engine/turn";
import { dryTurn } from "../../preview/dry-turn";
import { keepCheck } from "./checks";
import { folderOf, placesOf } from "./files/folder";
import { obtain } from "./obtain";
import { runTask } from "./run-task";
import type { SyncReport, SyncRequest } from "./schema";
import { isUrl, type Source } from "./source";

/** Compares a connection with its document, and unless it is only a check, saves the difference as a new version. */
export async function syncConnection(
  actor: Actor,
  agentId: string,
  name: string,
  request: SyncRequest,
): Promise<SyncReport> {
  authorize(actor, "agent.write");
  const turn = await dryTurn(actor, agentId, {});
  const { agent, agentVersion } = turn.deployment;
  const connection = agent.connections.filter(isApi).find((other) => other.name === name);
  if (!connection) throw notFound("API connection", name);

  const before = await filesOf(actor, turn, connection);
  const isGiven = (request.url ?? request.content ?? request.content_base64) !== undefined;
  const source = isGiven ? await obtain(request, turn, connection) : await ownSource(turn, connection, before);
  const { files, drift, notes } = await runTask(actor, "sync", { source, name, files: before, specUrl: request.url });
  const changed = changesBetween(before, new Map([...before, ...files]));

  const edit = {
    files: changed.map(({ path }) => ({ path, content: files.get(path) })),
    base_version: agentVersion,
    summary: `Synced ${name} with its document`,
  };
  const { version } = request.check ? { version: agentVersion } : await saveVersion(actor, agentId, edit);
  // Another document says nothing of how the connection stands to its own.
  if (!isGiven) {
    const withDrift = request.check ? "drifted" : "synced";
    const status = drift.length > 0 ? withDrift : "in_step";
    await keepCheck(actor, { agentId, name, version }, { status, drift, error: null });
  }
  return { drift, notes, changed, version };
}

/** The connection's folder, and the file that its `specUrl` may name. */
async function filesOf(actor: Actor, { deployment }: OpenTurn, { name, spec }: ApiConnection): Promise<Files> {
  const named = placesOf(spec.specUrl ?? "", name);
  const isWanted = (path: string) => path.startsWith(folderOf(name)) || named.includes(path);
  const own = await inWorkspace(actor, async (db) => {
    const version = await findVersion(db, actor, deployment.agentId, deployment.agentVersion);
    return textsOf(db, actor, onlyPaths(treeOf(version), isWanted));
  });
  return withPackages(own, deployment.agent.manifest.packages);
}

async function ownSource(turn: OpenTurn, connection: ApiConnection, files: Files): Promise<Source> {
  const { name, spec } = connection;
  if (spec.specUrl && isUrl(spec.specUrl)) return obtain({ url: spec.specUrl }, turn, connection);
  const path = spec.specUrl && placesOf(spec.specUrl, name).find((place) => files.has(place));
  if (path) return { name: path, text: files.get(path) ?? "" };

  const cause = spec.specUrl ? `names ${spec.specUrl}, which is no file of this agent` : "has no specUrl";
  throw new Refusal("invalid", "no_document", `The connection ${name} ${cause}. Give the document, or its address.`);
}
