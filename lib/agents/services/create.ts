import type { Actor } from "@/lib/access/actor";
import type { Prisma } from "@/lib/platform/db/generated/client";
import type { Db } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import { recordChange } from "./history";
import { EDGE, RELEASE } from "./schema";
import { settingsOf } from "./store";

type Columns = Omit<Prisma.ServiceCreateManyInput, "id" | "workspaceId">;

/** Both of its version sets start out following the latest version. */
export async function insertService(db: Db, actor: Actor, columns: Columns): Promise<string> {
  const { workspaceId } = actor;
  const serviceId = newId();
  const service = await db.service.create({ data: { id: serviceId, workspaceId, ...columns } });
  await db.versionSet.createMany({ data: [EDGE, RELEASE].map((name) => ({ workspaceId, serviceId, name })) });
  await recordChange(db, actor, serviceId, { action: "created", before: null, after: settingsOf(service) });
  return serviceId;
}
