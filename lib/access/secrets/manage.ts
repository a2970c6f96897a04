import type { Secret as SecretRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { encrypt } from "@/lib/platform/secrets";
import { authorize, type Actor } from "../actor";
import type { Secret } from "./schema";

const WHOLE_WORKSPACE = "";

export async function setSecret(actor: Actor, name: string, value: string, scopeId = WHOLE_WORKSPACE): Promise<Secret> {
  authorize(actor, "secret.manage");
  const { workspaceId } = actor;
  const ciphertext = encrypt(workspaceId, value);
  const row = await inWorkspace(actor, (db) =>
    db.secret.upsert({
      where: { workspaceId_scopeId_name: { workspaceId, scopeId, name } },
      create: { id: newId(), workspaceId, scopeId, name, ciphertext },
      update: { ciphertext },
    }),
  );
  return presentSecret(row);
}

/** Names only: no route gives a value back. */
export async function listSecrets(actor: Actor, page: PageQuery, scopeId = WHOLE_WORKSPACE): Promise<Page<Secret>> {
  authorize(actor, "workspace.read");
  const { where, ...order } = newestFirst(actor, page);
  const rows = await inWorkspace(actor, (db) => db.secret.findMany({ where: { ...where, scopeId }, ...order }));
  return toPage(rows, page, presentSecret);
}

export async function deleteSecret(actor: Actor, name: string, scopeId = WHOLE_WORKSPACE): Promise<void> {
  authorize(actor, "secret.manage");
  const where = { workspaceId: actor.workspaceId, scopeId, name };
  const { count } = await inWorkspace(actor, (db) => db.secret.deleteMany({ where }));
  if (count === 0) throw notFound("secret", name);
}

export function presentSecret({ name, scopeId, updatedAt }: Omit<SecretRow, "ciphertext">): Secret {
  return { name, scope_id: scopeId || null, updated_at: updatedAt.toISOString() };
}
