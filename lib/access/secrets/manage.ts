import type { Secret as SecretRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { encrypt } from "@/lib/platform/secrets";
import { authorize, type Actor } from "../actor";
import type { Secret } from "./schema";

export async function setSecret(actor: Actor, name: string, value: string): Promise<Secret> {
  authorize(actor, "secret.manage");
  const { workspaceId } = actor;
  const ciphertext = encrypt(workspaceId, value);
  const row = await inWorkspace(actor, (db) =>
    db.secret.upsert({
      where: { workspaceId_scopeId_name: { workspaceId, scopeId: "", name } },
      create: { id: newId(), workspaceId, name, ciphertext },
      update: { ciphertext },
    }),
  );
  return present(row);
}

/** Names only: no route gives a value back. */
export async function listSecrets(actor: Actor, page: PageQuery): Promise<Page<Secret>> {
  authorize(actor, "workspace.read");
  return toPage(await inWorkspace(actor, (db) => db.secret.findMany(newestFirst(actor, page))), page, present);
}

export async function deleteSecret(actor: Actor, name: string): Promise<void> {
  authorize(actor, "secret.manage");
  const where = { workspaceId: actor.workspaceId, name };
  const { count } = await inWorkspace(actor, (db) => db.secret.deleteMany({ where }));
  if (count === 0) throw notFound("secret", name);
}

function present({ name, updatedAt }: SecretRow): Secret {
  return { name, updated_at: updatedAt.toISOString() };
}
