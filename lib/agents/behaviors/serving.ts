import { authorize, type Actor } from "@/lib/access/actor";
import { Prisma } from "@/lib/platform/db/generated/client";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { findBehavior } from "./read";
import type { Serving } from "./schema";

type Pins = Record<string, number | null> | null;

/** Which version of a behavior each version set serves, in every service that it is applied to or pinned by. */
export async function listServing(actor: Actor, behaviorId: string): Promise<Serving[]> {
  authorize(actor, "agent.read");
  return inWorkspace(actor, async (db) => {
    const { latestVersion } = await findBehavior(db, actor, behaviorId);
    const isApplied = { behaviors: { some: { behaviorId } } };
    const isPinned = { versionSets: { some: { behaviors: { path: [behaviorId], not: Prisma.DbNull } } } };
    const services = await db.service.findMany({
      where: { workspaceId: actor.workspaceId, OR: [isApplied, isPinned] },
      include: { behaviors: { where: { behaviorId } }, versionSets: { orderBy: { name: "asc" } } },
      orderBy: { name: "asc" },
    });

    return services.map((service) => {
      const applied = service.behaviors.length > 0;
      const unpinned: Pins = applied ? { [behaviorId]: null } : {};
      const version_sets = service.versionSets.map(({ name, behaviors }) => {
        const pin = ((behaviors as Pins) ?? unpinned)[behaviorId];
        return { name, version: pin === null ? latestVersion : (pin ?? null), follows_latest: pin === null };
      });
      return { service_id: service.id, service_name: service.name, applied, version_sets };
    });
  });
}
