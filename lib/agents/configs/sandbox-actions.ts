import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { newId } from "@/lib/platform/ids";
import type { SandboxAction } from "./schema";

/** Adds to a sandbox's audit what was done outside any conversation. `by` has no name where the server did it. */
export async function recordSandboxAction(
  db: Db,
  by: InWorkspace & { name?: string },
  serviceId: string,
  action: SandboxAction,
  detail?: string,
): Promise<void> {
  const stamp = { id: newId(), workspaceId: by.workspaceId, author: by.name, createdAt: new Date() };
  await db.sandboxAction.create({ data: { ...stamp, serviceId, action, detail } });
}
