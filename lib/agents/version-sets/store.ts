import { Prisma, type VersionSet as SetRow } from "@/lib/platform/db/generated/client";
import type { Db } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { EDGE } from "../services/schema";
import type { ServiceRow } from "../services/store";
import type { Pins, VersionSet } from "./schema";

const MAX_SETS = 200;

/** The service that a change is for. A dry run does everything but store it. */
export interface Target {
  serviceId: string;
  dryRun?: boolean;
}

export type SetTarget = Target & { name: string };

export function pinsOf(row: SetRow): Pins {
  return {
    agent_version: row.agentVersion,
    graph_id: row.graphId,
    graph_version: row.graphVersion,
    behaviors: row.behaviors as Pins["behaviors"],
    models: row.models as Pins["models"],
  };
}

export async function writeSet(db: Db, { id: serviceId, workspaceId }: ServiceRow, set: VersionSet): Promise<void> {
  const columns = {
    agentVersion: set.agent_version,
    graphId: set.graph_id,
    graphVersion: set.graph_version,
    behaviors: set.behaviors ?? Prisma.DbNull,
    models: (set.models as Prisma.InputJsonObject | null) ?? Prisma.DbNull,
  };
  await db.versionSet.upsert({
    where: { serviceId_name: { serviceId, name: set.name } },
    create: { workspaceId, serviceId, name: set.name, ...columns },
    update: columns,
  });
}

export function checkWritable({ versionSets }: ServiceRow, name: string): void {
  if (name === EDGE) {
    const message = `"edge" always follows the latest versions, and cannot be changed. Use another set, such as preview.`;
    throw new Refusal("conflict", "edge_is_locked", message);
  }
  if (versionSets.length >= MAX_SETS && !versionSets.some((set) => set.name === name)) {
    throw new Refusal("conflict", "too_many_sets", `A service has at most ${MAX_SETS} version sets. Delete one first.`);
  }
}

export function unknownSet(name: string, sets: { name: string }[]): Refusal {
  const names = sets.map((set) => set.name).sort();
  const message = `The service has no version set "${name}". Use one of: ${names.join(", ")}.`;
  return new Refusal("not_found", "unknown_version_set", message);
}
