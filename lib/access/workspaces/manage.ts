import { inWorkspace } from "@/lib/platform/db/workspace";
import { authorize, type Actor } from "../actor";
import type { Workspace } from "./schema";

const select = { id: true, slug: true, name: true };

export async function getWorkspace(actor: Actor): Promise<Workspace> {
  authorize(actor, "workspace.read");
  return inWorkspace(actor, (db) => db.workspace.findUniqueOrThrow({ where: { id: actor.workspaceId }, select }));
}

export async function renameWorkspace(actor: Actor, name: string): Promise<Workspace> {
  authorize(actor, "workspace.manage");
  return inWorkspace(actor, (db) => db.workspace.update({ where: { id: actor.workspaceId }, data: { name }, select }));
}
