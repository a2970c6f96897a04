import { authorize, type Actor } from "@/lib/access/actor";
import { cleanText } from "@/lib/platform/clean";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import { watchDocuments } from "../connections/followed";
import type { Files } from "../files/schema";
import { insertService } from "../services/create";
import { checkTree } from "./check-tree";
import { draftOf, type Draft } from "./draft";
import { readEdits } from "./edits";
import { findVersion, type FoundVersion } from "./find";
import type { FileContent, Restore, Saved, SavedVersion, VersionEdit } from "./schema";
import { insertVersion } from "./store";
import { changesBetween, describeChanges, hashFiles, treeOf, type Tree } from "./tree";

/** An agent at version 1, with its service. */
export async function insertAgent(db: Db, actor: Actor, files: Files): Promise<{ agentId: string; serviceId: string }> {
  const { manifest, connections } = checkTree(files);
  const { name, description } = manifest;
  const agentId = newId();
  await db.agent.create({ data: { id: agentId, workspaceId: actor.workspaceId, name, description, latestVersion: 1 } });
  await insertVersion(db, actor, { agentId, name, number: 1, summary: "Created", tree: hashFiles(files), files });
  await watchDocuments(db, { workspaceId: actor.workspaceId, agentId }, connections);
  return { agentId, serviceId: await insertService(db, actor, { agentId, name }) };
}

/** Several files as one version, or none if they change nothing. */
export async function saveVersion(actor: Actor, agentId: string, edit: VersionEdit): Promise<SavedVersion> {
  authorize(actor, "agent.write");
  const edits = readEdits(edit.files);
  return onLatest(actor, agentId, edit.base_version, async (db, latest) => {
    const draft = await draftOf(db, latest, edits, edit.replace ? new Map() : undefined);
    const version = draft.changed.length > 0 ? await commit(db, actor, latest, draft, edit.summary) : latest.number;
    return { version, changed: draft.changed };
  });
}

export async function saveFile(actor: Actor, agentId: string, path: string, file: FileContent): Promise<Saved> {
  authorize(actor, "agent.write");
  const edits = readEdits([{ ...file, path }]);
  return onLatest(actor, agentId, file.base_version, async (db, latest) => ({
    version: await commit(db, actor, latest, await draftOf(db, latest, edits)),
  }));
}

export async function deleteFile(actor: Actor, agentId: string, path: string, baseVersion?: number): Promise<Saved> {
  const { version, changed } = await saveVersion(actor, agentId, {
    files: [{ path, content: null }],
    base_version: baseVersion,
  });
  if (changed.length === 0) throw notFound("file", path);
  return { version };
}

/** The old files become a new version. Those between stay. */
export async function restoreVersion(actor: Actor, agentId: string, restore: Restore): Promise<SavedVersion> {
  authorize(actor, "agent.write");
  return onLatest(actor, agentId, restore.base_version, async (db, latest) => {
    const old = await findVersion(db, actor, agentId, restore.version);
    const draft = await draftOf(db, latest, new Map(), treeOf(old));
    const summary = `Restored version ${old.number}`;
    const version = draft.changed.length > 0 ? await commit(db, actor, latest, draft, summary) : latest.number;
    return { version, changed: draft.changed };
  });
}

/** Saves to one agent take turns, so that each builds on the one before. */
function onLatest<Result>(
  actor: Actor,
  agentId: string,
  baseVersion: number | undefined,
  save: (db: Db, latest: FoundVersion) => Promise<Result>,
): Promise<Result> {
  return inWorkspace(actor, async (db) => {
    await db.$executeRaw`SELECT FROM agents WHERE id = ${agentId}::uuid FOR NO KEY UPDATE`;
    const latest = await findVersion(db, actor, agentId);
    if (baseVersion !== undefined && baseVersion !== latest.number) throw await conflict(db, latest, baseVersion);
    return save(db, latest);
  });
}

async function conflict(db: Db, latest: FoundVersion, baseVersion: number): Promise<Refusal> {
  const exists = baseVersion < latest.number;
  const base: Tree = exists ? treeOf(await findVersion(db, latest, latest.agentId, baseVersion)) : new Map();
  const cause = exists
    ? `${latest.author} has saved version ${latest.number} since version ${baseVersion}`
    : `There is no version ${baseVersion}: the latest is ${latest.number}`;
  const message = `${cause}. Nothing was saved. Read the latest files, and make your change to those.`;
  const details = { latest_version: latest.number, changed: changesBetween(base, treeOf(latest)) };
  return new Refusal("conflict", "version_conflict", message, details);
}

/** A tree that does not parse is not saved. */
async function commit(db: Db, actor: Actor, latest: FoundVersion, draft: Draft, said?: string): Promise<number> {
  const { tree, files, unread, changed } = draft;
  const { manifest, connections } = checkTree(files, unread);
  const { name, description } = manifest;
  const { agentId } = latest;
  const number = latest.number + 1;
  const summary = said ? cleanText(said) : describeChanges(changed);
  await insertVersion(db, actor, { agentId, name, number, summary, tree, files });
  await db.agent.update({ where: { id: agentId }, data: { name, description, latestVersion: number } });
  await watchDocuments(db, { workspaceId: actor.workspaceId, agentId }, connections);
  return number;
}
