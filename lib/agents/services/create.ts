import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import { EDGE, RELEASE } from "./schema";

/** Both of its version sets start out following the latest version. */
export async function insertService(
  db: Db,
  { workspaceId }: InWorkspace,
  service: { agentId: string; name: string },
): Promise<string> {
  const serviceId = newId();
  await db.service.create({ data: { id: serviceId, workspaceId, ...service } });
  await db.versionSet.createMany({ data: [EDGE, RELEASE].map((name) => ({ workspaceId, serviceId, name })) });
  return serviceId;
}
