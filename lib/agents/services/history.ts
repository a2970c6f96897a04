import { authorize, type Actor } from "@/lib/access/actor";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import type { HistoryEntry, ServiceChange } from "./schema";
import { findService } from "./store";

export async function recordChange(db: Db, actor: Actor, serviceId: string, entry: HistoryEntry): Promise<void> {
  const { action, ...details } = entry;
  const stamp = { id: newId(), workspaceId: actor.workspaceId, serviceId, author: actor.name, createdAt: new Date() };
  await db.serviceChange.create({ data: { ...stamp, action, details: details as Prisma.InputJsonObject } });
}

export async function listChanges(actor: Actor, serviceId: string, page: PageQuery): Promise<Page<ServiceChange>> {
  authorize(actor, "agent.read");
  const { where, ...order } = newestFirst(actor, page);
  const rows = await inWorkspace(actor, async (db) => {
    await findService(db, actor, serviceId);
    return db.serviceChange.findMany({ where: { ...where, serviceId }, ...order });
  });
  return toPage(rows, page, ({ id, action, details, author, createdAt }) => {
    const entry = { action, ...(details as object) } as HistoryEntry;
    return { id, author, created_at: createdAt.toISOString(), ...entry };
  });
}
