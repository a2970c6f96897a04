import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { MEGABYTE } from "@/lib/platform/http/body";
import { newId } from "@/lib/platform/ids";
import { normalizeText } from "@/lib/platform/intake/text";
import { parseAgent } from "../files/definition";
import { checkPath } from "../files/paths";
import type { Files, Manifest } from "../files/schema";
import { insertService } from "../services/create";
import { findVersion } from "./read";
import type { Saved } from "./schema";
import { filesOf, insertVersion } from "./store";

const MAX_FILE_BYTES = 2 * MEGABYTE;
const MAX_TREE_BYTES = 32 * MEGABYTE;
const MAX_FILES = 2000;

/** An agent at version 1, with its service. */
export async function insertAgent(db: Db, actor: Actor, files: Files): Promise<{ agentId: string; serviceId: string }> {
  const { name, description } = checkTree(files);
  const agentId = newId();
  await db.agent.create({ data: { id: agentId, workspaceId: actor.workspaceId, name, description, latestVersion: 1 } });
  await insertVersion(db, actor, { agentId, number: 1, summary: "Created", files });
  return { agentId, serviceId: await insertService(db, actor, { agentId, name }) };
}

export function saveFile(actor: Actor, agentId: string, path: string, content: string): Promise<Saved> {
  return saveVersion(actor, agentId, (files) => {
    checkPath(path, files.keys());
    const verb = files.has(path) ? "Edited" : "Added";
    files.set(path, normalizeText(content));
    return `${verb} ${path}`;
  });
}

export function deleteFile(actor: Actor, agentId: string, path: string): Promise<Saved> {
  return saveVersion(actor, agentId, (files) => {
    if (!files.delete(path)) throw notFound("file", path);
    return `Deleted ${path}`;
  });
}

/** Its conversations stay. */
export async function deleteAgent(actor: Actor, id: string): Promise<void> {
  authorize(actor, "agent.write");
  const where = { id, workspaceId: actor.workspaceId };
  const { count } = await inWorkspace(actor, (db) => db.agent.deleteMany({ where }));
  if (count === 0) throw notFound("agent", id);
}

/** `edit` changes the latest files and says what it did. A tree that does not parse is not saved. */
async function saveVersion(
  actor: Actor,
  agentId: string,
  edit: (files: Map<string, string>) => string,
): Promise<Saved> {
  authorize(actor, "agent.write");
  return inWorkspace(actor, async (db) => {
    // Saves to one agent take turns, so that each builds on the one before.
    await db.$executeRaw`SELECT FROM agents WHERE id = ${agentId}::uuid FOR NO KEY UPDATE`;
    const latest = await findVersion(db, actor, agentId);
    const files = new Map(await filesOf(db, latest));
    const summary = edit(files);
    const { name, description } = checkTree(files);

    const number = latest.number + 1;
    await insertVersion(db, actor, { agentId, number, summary, files });
    await db.agent.update({ where: { id: agentId }, data: { name, description, latestVersion: number } });
    return { version: number };
  });
}

function checkTree(files: Files): Manifest {
  const tooLarge = (message: string) => new Refusal("too_large", "agent_too_large", message);
  let total = 0;
  for (const [path, text] of files) {
    const size = Buffer.byteLength(text);
    if (size > MAX_FILE_BYTES) throw tooLarge(`${path} is over ${MAX_FILE_BYTES / MEGABYTE} MB. Split it.`);
    total += size;
  }
  if (total > MAX_TREE_BYTES || files.size > MAX_FILES) {
    throw tooLarge(`An agent holds at most ${MAX_FILES} files and ${MAX_TREE_BYTES / MEGABYTE} MB. Delete some first.`);
  }
  return parseAgent(files).manifest;
}
