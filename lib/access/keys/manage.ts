import type { ApiKey as KeyRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { authorize, authorizeRole, type Actor } from "../actor";
import { issueCredential } from "../credential";
import { Role } from "../schema";
import type { ApiKey, IssuedApiKey, NewApiKey } from "./schema";
import { KEY_PREFIX } from "./verify";

export async function createKey(actor: Actor, key: NewApiKey): Promise<IssuedApiKey> {
  authorize(actor, "key.manage");
  authorizeRole(actor, key.role);
  if (key.expires_at && new Date(key.expires_at) <= new Date()) {
    throw new Refusal("invalid", "invalid_request", "expires_at is in the past. Leave it out for a key that lasts.");
  }
  return inWorkspace(actor, (db) => insertKey(db, actor.workspaceId, key));
}

export async function insertKey(db: Db, workspaceId: string, key: NewApiKey): Promise<IssuedApiKey> {
  const id = newId();
  const { text, digest } = issueCredential(KEY_PREFIX, workspaceId, id);
  const { name, role, expires_at: expiresAt } = key;
  const row = await db.apiKey.create({
    data: { id, workspaceId, name, role, expiresAt, lastFour: text.slice(-4), ...digest },
  });
  return { ...present(row), api_key: text };
}

export async function listKeys(actor: Actor, page: PageQuery): Promise<Page<ApiKey>> {
  authorize(actor, "key.manage");
  return toPage(await inWorkspace(actor, (db) => db.apiKey.findMany(newestFirst(actor, page))), page, present);
}

export async function revokeKey(actor: Actor, id: string): Promise<void> {
  authorize(actor, "key.manage");
  await inWorkspace(actor, async (db) => {
    const key = await db.apiKey.findUnique({ where: { id, workspaceId: actor.workspaceId } });
    if (!key) throw notFound("API key", id);
    authorizeRole(actor, Role.parse(key.role));
    await db.apiKey.update({ where: { id }, data: { revokedAt: key.revokedAt ?? new Date() } });
  });
}

function present(row: KeyRow): ApiKey {
  return {
    id: row.id,
    name: row.name,
    role: Role.parse(row.role),
    last_four: row.lastFour,
    status: statusOf(row),
    created_at: row.createdAt.toISOString(),
    expires_at: row.expiresAt?.toISOString() ?? null,
    last_used_at: row.lastUsedAt?.toISOString() ?? null,
  };
}

function statusOf({ revokedAt, expiresAt }: KeyRow): ApiKey["status"] {
  if (revokedAt) return "revoked";
  return expiresAt && expiresAt <= new Date() ? "expired" : "active";
}
