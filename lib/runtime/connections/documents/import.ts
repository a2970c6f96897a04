import { authorize, type Actor } from "@/lib/access/actor";
import { ApiSpec } from "@/lib/agents/connections/spec-schema";
import { findVersion } from "@/lib/agents/versions/find";
import { saveVersion } from "@/lib/agents/versions/save";
import { treeOf } from "@/lib/agents/versions/tree";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import type { OpenTurn } from "../../engine/turn";
import { dryTurn } from "../../preview/dry-turn";
import { secretStamps } from "../overview/find";
import type { Choices } from "./files/first-files";
import { folderOf } from "./files/folder";
import { takenSecretNote } from "./names";
import { obtain } from "./obtain";
import { runTask } from "./run-task";
import type { DocumentPreview, ImportedConnection, NewConnection } from "./schema";
import type { Source } from "./source";

/** What `importConnection` would make of a document. Nothing is saved. */
export async function previewConnection(actor: Actor, agentId: string, given: NewConnection): Promise<DocumentPreview> {
  authorize(actor, "agent.write");
  const preview = await runTask(actor, "preview", await inputOf(given, await dryTurn(actor, agentId, {})));
  return { ...preview, notes: [...(await secretNotes(actor, given, preview.secrets)), ...preview.notes] };
}

/** Makes a connection of a document, as one new version of the agent. */
export async function importConnection(
  actor: Actor,
  agentId: string,
  given: NewConnection,
): Promise<ImportedConnection> {
  authorize(actor, "agent.write");
  const turn = await dryTurn(actor, agentId, {});
  const { name, files, baseUrl, operations, secrets, notes } = await runTask(
    actor,
    "import",
    await inputOf(given, turn),
  );
  await refuseTakenName(actor, turn, name);

  const { version } = await saveVersion(actor, agentId, {
    files: [...files].map(([path, content]) => ({ path, content })),
    base_version: turn.deployment.agentVersion,
    summary: `Imported the connection ${name}`,
  });
  return {
    name,
    version,
    base_url: baseUrl,
    operations,
    secrets,
    notes: [...(await secretNotes(actor, given, secrets)), ...notes],
  };
}

async function secretNotes(actor: Actor, { auth }: NewConnection, needed: string[]): Promise<string[]> {
  if (auth) return [];
  const set = await inWorkspace(actor, (db) => secretStamps(db, actor));
  return needed.filter((secret) => set.has(secret)).map(takenSecretNote);
}

async function inputOf(given: NewConnection, turn: OpenTurn): Promise<{ source: Source; choices: Choices }> {
  const { url, name, base_url, auth, filter, sync } = given;
  const spec = url && auth && ApiSpec.parse({ protocol: "rest", baseUrl: base_url ?? url, auth });
  const source = await obtain(given, turn, spec ? { name: name ?? "the document", spec } : undefined);
  return { source, choices: { name, base_url, auth, filter, sync, specUrl: url } };
}

/** Files that wait in its folder for a spec would be overwritten, rules among them. */
async function refuseTakenName(actor: Actor, turn: OpenTurn, name: string): Promise<void> {
  const { agent, agentId, agentVersion } = turn.deployment;
  const tree = treeOf(await inWorkspace(actor, (db) => findVersion(db, actor, agentId, agentVersion)));
  const hasFiles = [...tree.keys()].some((path) => path.startsWith(folderOf(name)));
  if (!hasFiles && !agent.connections.some((connection) => connection.name === name)) return;
  const message = `This agent already has a connection named ${name}. Sync that one, or choose another name.`;
  throw new Refusal("conflict", "name_taken", message);
}
