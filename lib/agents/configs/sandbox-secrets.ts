import { authorize, type Actor } from "@/lib/access/actor";
import type { SandboxSecret as SecretRow } from "@/lib/platform/db/generated/client";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import type { Page } from "@/lib/platform/schema";
import { encrypt } from "@/lib/platform/secrets";
import { findService, lockService } from "../services/store";
import { recordSandboxAction } from "./sandbox-actions";
import { MOST_SANDBOX_SECRETS, type SandboxSecret } from "./schema";

/** Names only: no route gives a value back. */
export async function listSandboxSecrets(actor: Actor, serviceId: string): Promise<Page<SandboxSecret>> {
  authorize(actor, "workspace.read");
  const rows = await inWorkspace(actor, async (db) => {
    await findService(db, actor, serviceId);
    return db.sandboxSecret.findMany({ where: { serviceId }, orderBy: { name: "asc" } });
  });
  return { data: rows.map(present), next_cursor: null };
}

export async function setSandboxSecret(
  actor: Actor,
  serviceId: string,
  name: string,
  value: string,
): Promise<SandboxSecret> {
  authorize(actor, "secret.manage");
  return inWorkspace(actor, async (db) => {
    await lockService(db, actor, serviceId);
    if ((await db.sandboxSecret.count({ where: { serviceId, name: { not: name } } })) >= MOST_SANDBOX_SECRETS) {
      const message = `A sandbox holds at most ${MOST_SANDBOX_SECRETS} secrets. Delete one first.`;
      throw new Refusal("conflict", "too_many_secrets", message);
    }
    return present(await storeSandboxSecret(db, actor, serviceId, name, value));
  });
}

export async function deleteSandboxSecret(actor: Actor, serviceId: string, name: string): Promise<void> {
  authorize(actor, "secret.manage");
  await inWorkspace(actor, async (db) => {
    const { count } = await db.sandboxSecret.deleteMany({ where: { workspaceId: actor.workspaceId, serviceId, name } });
    if (count === 0) throw notFound("secret", name);
    await recordSandboxAction(db, actor, serviceId, "secret_deleted", name);
  });
}

export async function storeSandboxSecret(
  db: Db,
  actor: Actor,
  serviceId: string,
  name: string,
  value: string,
): Promise<SecretRow> {
  const { workspaceId } = actor;
  const ciphertext = encrypt(workspaceId, value);
  await recordSandboxAction(db, actor, serviceId, "secret_set", name);
  return db.sandboxSecret.upsert({
    where: { serviceId_name: { serviceId, name } },
    create: { workspaceId, serviceId, name, ciphertext },
    update: { ciphertext },
  });
}

function present({ name, updatedAt }: SecretRow): SandboxSecret {
  return { name, updated_at: updatedAt.toISOString() };
}
