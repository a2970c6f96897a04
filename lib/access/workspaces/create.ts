import { randomBytes } from "node:crypto";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import { insertKey } from "../keys/manage";
import { insertMember } from "../members/membership";
import type { User } from "../users/schema";
import type { Tenant, Workspace } from "./schema";

/** Makes a workspace and its first rows, all or none. */
export function withNewWorkspace<Result>(
  name: string,
  furnish: (db: Db, workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const id = newId();
  return inWorkspace({ workspaceId: id }, async (db) => furnish(db, await insertWorkspace(db, id, name)));
}

export function createTenant(name: string): Promise<Tenant> {
  return withNewWorkspace(name, async (db, workspace) => {
    const key = await insertKey(db, workspace.id, { name: "First key", role: "owner" });
    return { ...workspace, api_key: key.api_key, api_key_id: key.id };
  });
}

export function createOwnWorkspace(user: User, name: string): Promise<Workspace> {
  return withNewWorkspace(name, async (db, workspace) => {
    await insertMember(db, workspace.id, user, "owner");
    return workspace;
  });
}

/** Other workspaces' slugs cannot be read from here, so a taken one is found by trying it. */
async function insertWorkspace(db: Db, id: string, name: string): Promise<Workspace> {
  const plain = slugOf(name);
  for (let slug = plain; ; slug = `${plain}-${randomBytes(3).toString("hex")}`) {
    const { count } = await db.workspace.createMany({ data: { id, slug, name }, skipDuplicates: true });
    if (count === 1) return { id, slug, name };
  }
}

function slugOf(name: string): string {
  const unaccented = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const words = unaccented.slice(0, 40).match(/[a-z0-9]+/g);
  return words?.join("-") ?? "workspace";
}
